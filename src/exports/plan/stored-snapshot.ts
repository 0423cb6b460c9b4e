import { Buffer } from "node:buffer";
import { deflateSync, inflateSync } from "node:zlib";
import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Product } from "../../catalog/schemas.ts";
import { mapLazily } from "../../values/lazy.ts";
import { type Share, shareFields, sharer } from "../../values/sharing.ts";
import type { ProductDuty } from "../estimate/schemas.ts";
import { MAX_PACKED_BYTES, MEMORY_PER_BYTE, sizeLimitError } from "./limits.ts";
import type { Plan } from "./plan.ts";
import type { LazySnapshot, Snapshot, SnapshotOrder } from "./snapshot.ts";

// A small snapshot is stored as its JSON. A large one would not fit a Worker as text, so its three lists are stored in
// blocks, each a deflated JSON array in base64. The rest of it can still be read in SQL.

const MAX_PLAIN_BYTES = 7_000_000;
const MAX_PLAIN_PRODUCTS = 2000;
const BLOCK_CHARACTERS = 100_000;

/** Its own lists are empty. */
interface Packed extends Omit<Snapshot, "format"> {
  /** First, so that SQL finds it at once. */
  bytes: number;
  format: 2;
  productCount: number;
  blocks: Record<"products" | "orders" | "duties", string[]>;
}

function* blocksOf(items: Iterable<object>): Generator<string> {
  const pack = (text: string): string => deflateSync(`[${text.slice(1)}]`, { level: 4 }).toString("base64");
  let text = "";
  for (const item of items) {
    text += `,${JSON.stringify(item)}`;
    if (text.length < BLOCK_CHARACTERS) continue;
    yield pack(text);
    text = "";
  }
  if (text) yield pack(text);
}

function itemsOf<Item>(blocks: string[]): Iterable<Item> {
  return {
    *[Symbol.iterator]() {
      for (const block of blocks) yield* JSON.parse(inflateSync(Buffer.from(block, "base64")).toString());
    },
  };
}

/** One character beyond Latin-1 would double the memory of the whole text. */
const inAscii = (json: string): string =>
  json.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The text to store. */
export function snapshotText({ snapshot, bytes }: Pick<Plan, "snapshot" | "bytes">): string {
  const { products, orders, estimate } = snapshot;
  const duties = estimate?.products ?? [];
  if (bytes <= MAX_PLAIN_BYTES && products.length <= MAX_PLAIN_PRODUCTS)
    return JSON.stringify({ ...snapshot, estimate: estimate && { ...estimate, products: [...duties] } });
  let room = MAX_PACKED_BYTES;
  const listed = (items: Iterable<object>): string => {
    let list = "";
    for (const block of blocksOf(items)) {
      room -= block.length;
      if (room < 0) throw sizeLimitError();
      list += `${list && ","}"${block}"`;
    }
    return `[${list}]`;
  };
  const head: Omit<Packed, "blocks"> = {
    bytes,
    ...snapshot,
    format: 2,
    products: [],
    orders: [],
    estimate: estimate && { ...estimate, products: [] },
    productCount: products.length,
  };
  const blocks = `{"products":${listed(products)},"orders":${listed(orders)},"duties":${listed(duties)}}`;
  return `${inAscii(JSON.stringify(head)).slice(0, -1)},"blocks":${blocks}}`;
}

function sharedProduct(product: Product, share: Share): Product {
  shareFields(product.details, share);
  return product;
}

/** For one who reads each product once, and need not keep them. */
export function openLazily(text: string): LazySnapshot {
  const stored: Snapshot | Packed = JSON.parse(text);
  if (stored.format === 1) return stored;
  const { bytes: _, productCount, blocks, estimate, ...head } = stored;
  const share = sharer(productCount);
  const duties = mapLazily(itemsOf<ProductDuty>(blocks.duties), (duty) =>
    Object.assign(duty, { layers: share(duty.layers), exemptions: share(duty.exemptions) }),
  );
  return {
    ...head,
    format: 1,
    products: mapLazily(itemsOf<Product>(blocks.products), (product) => sharedProduct(product, share)),
    orders: [...itemsOf<SnapshotOrder>(blocks.orders)],
    estimate: estimate && { ...estimate, products: duties },
  };
}

/** The snapshot that any release stored as this text. */
export function openSnapshot(text: string): Snapshot {
  const { products, estimate, ...rest } = openLazily(text);
  return { ...rest, products: [...products], estimate: estimate && { ...estimate, products: [...estimate.products] } };
}

/** For `loadHeavy`: the memory to work on the snapshot whose text `query` selects. */
export function memoryToOpen(query: SQLWrapper): SQL {
  const size = sql`greatest(octet_length(json), substring(left(json, 20) from '^."bytes":([0-9]+)')::int)`;
  return sql`(select ${size} * ${MEMORY_PER_BYTE}::bigint from (${query.getSQL()} offset 0) as stored (json))`;
}
