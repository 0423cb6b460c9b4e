import Big from "big.js";
import type { Product } from "../../catalog/schemas.ts";
import { formatHsCode } from "../../platform/hs-code.ts";
import { type Cents, lineCents, sumCents } from "../../platform/money.ts";
import type { Snapshot, SnapshotOrder } from "../plan/snapshot.ts";

export interface InvoiceIdentity {
  exportId: string;
  packageId: string;
  number: string;
  date: string;
  planHash: string;
}

/** A product as documents show it. */
export interface Goods {
  sku: string;
  name: string;
  description: string;
  hsCode: string | null;
  countryOfOrigin: string | null;
  unit: string;
  details: Product["details"];
}

export interface InvoiceLine {
  number: number;
  goods: Goods;
  quantity: number;
  unitValueUsd: number;
  cents: Cents;
  /** Null when the product's weight is unknown. */
  weightKg: number | null;
}

/** One order, which is one parcel. */
export interface Parcel extends Omit<SnapshotOrder, "items"> {
  lines: InvoiceLine[];
  cents: Cents;
  weightKg: number | null;
}

/** The one model behind every document, which is why their totals agree. */
export interface Invoice extends InvoiceIdentity, Omit<Snapshot, "format" | "products" | "orders"> {
  parcels: Parcel[];
  lineCount: number;
  totalCents: Cents;
  weightKg: number | null;
}

/** A total with an unknown part is unknown. */
function sumWeights(parts: { weightKg: number | null }[]): number | null {
  let total = new Big(0);
  for (const { weightKg } of parts) {
    if (weightKg === null) return null;
    total = total.plus(weightKg);
  }
  return total.toNumber();
}

function toGoods({ sku, name, details }: Product): Goods {
  return {
    sku,
    name,
    description: details.description ?? name,
    hsCode: details.hsCode ? formatHsCode(details.hsCode) : null,
    countryOfOrigin: details.countryOfOrigin ?? null,
    unit: details.unit ?? "pcs",
    details,
  };
}

export function buildInvoice(
  { format: _, products, orders, ...parties }: Snapshot,
  identity: InvoiceIdentity,
): Invoice {
  const goodsById = new Map(products.map((product) => [product.id, toGoods(product)]));
  let lineCount = 0;
  const parcels = orders.map(({ items, ...order }): Parcel => {
    const lines = items.map(({ productId, quantity, unitValueUsd }): InvoiceLine => {
      const goods = goodsById.get(productId);
      if (!goods) throw new Error(`The snapshot lacks product ${productId}.`);
      const { weightKg } = goods.details;
      return {
        number: ++lineCount,
        goods,
        quantity,
        unitValueUsd,
        cents: lineCents(quantity, unitValueUsd),
        weightKg: weightKg ? new Big(weightKg).times(quantity).round(6).toNumber() : null,
      };
    });
    return { ...order, lines, cents: sumCents(lines, (line) => line.cents), weightKg: sumWeights(lines) };
  });
  return {
    ...identity,
    ...parties,
    parcels,
    lineCount,
    totalCents: sumCents(parcels, (parcel) => parcel.cents),
    weightKg: sumWeights(parcels),
  };
}

export function* linesOf(invoice: Invoice): Generator<[Parcel, InvoiceLine]> {
  for (const parcel of invoice.parcels) for (const line of parcel.lines) yield [parcel, line];
}
