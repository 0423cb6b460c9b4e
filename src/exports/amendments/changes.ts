import Big from "big.js";
import canonicalize from "canonicalize";
import type { Product, ProductDetails } from "../../catalog/schemas.ts";
import { orderLabel } from "../../orders/order.ts";
import { AppError } from "../../values/errors.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import { mapLazily } from "../../values/lazy.ts";
import { displayCents, lineCents, sumCents, toCents } from "../../values/money.ts";
import { shorten } from "../../values/text.ts";
import { toGoods } from "../documents/goods.ts";
import {
  amountsText,
  bondText,
  consigneeText,
  haulText,
  joinPresent,
  manufacturerText,
  metalText,
  partyText,
  personText,
} from "../documents/wording.ts";
import type { LazySnapshot, SnapshotOrder } from "../plan/snapshot.ts";
import type { RevisionChange } from "./schemas.ts";

// Each thing is compared as the documents word it. One that differs in any other field is still listed.

type Wording<Thing> = Record<string, (thing: Thing) => string | number | null | undefined>;

const MAX_QUOTED_LENGTH = 160;
const MAX_LISTED_GOODS = 10;
const MAX_CHARACTERS = 6_000_000;

/** A null field and an absent one make the same documents. */
function comparable(value: unknown): string {
  const lean = JSON.stringify(value ?? null, (_key, each) => each ?? undefined) ?? "{}";
  return canonicalize(JSON.parse(lean)) ?? "";
}

const differs = (before: unknown, after: unknown): boolean =>
  JSON.stringify(before) !== JSON.stringify(after) && comparable(before) !== comparable(after);

function quoted(value: string): string {
  if (value === "") return "none";
  return shorten(value.replaceAll("\n", ", "), MAX_QUOTED_LENGTH);
}

function differences<Thing>(wording: Wording<Thing>, before: Thing, after: Thing): string[] {
  return Object.entries(wording).flatMap(([name, word]) => {
    const [was, now] = [String(word(before) ?? ""), String(word(after) ?? "")];
    if (was === now) return [];
    return quoted(was) === quoted(now) ? `${name} has changed` : `${name} was ${quoted(was)} and is now ${quoted(now)}`;
  });
}

const usd = (cents: number): string => `USD ${displayCents(cents)}`;
const centsOf = ({ items }: SnapshotOrder): number =>
  sumCents(items, (line) => lineCents(line.quantity, line.unitValueUsd));
const inQuotes = (text: string | null | undefined): string | undefined => (text ? `"${text}"` : undefined);

const PRODUCT: Wording<Product> = {
  "its SKU": ({ sku }) => sku,
  "its tariff code": ({ details }) => details.hsCode && formatHsCode(details.hsCode),
  "its origin": ({ details }) => details.countryOfOrigin,
  "its USMCA claim": ({ details }) => details.usmca && `criterion ${details.usmca.criterion}`,
  "its description": (product) => inQuotes(toGoods(product).description),
  "its name": ({ name }) => inQuotes(name),
  "its material": ({ details }) => inQuotes(details.materials),
  "its manufacturer": ({ details }) => details.manufacturer && manufacturerText(details.manufacturer),
  "its weight": ({ details }) => details.weightKg && `${details.weightKg} kg`,
  "its unit": (product) => toGoods(product).unit,
  "its metal data": ({ details }) => metalText(details),
};

const UNWORDED_DETAILS: Partial<Record<keyof ProductDetails, string>> = {
  agencyData: "its agency data has changed",
  tariffFacts: "the facts that decide its duty have changed",
};

function* productChanges(before: LazySnapshot, after: LazySnapshot): Generator<RevisionChange> {
  const later = new Map(mapLazily(after.products, (product) => [product.id, product]));
  for (const was of before.products) {
    const product = later.get(was.id);
    if (!product || !differs(was, product)) continue;
    const found = [
      ...differences(PRODUCT, was, product),
      ...Object.entries(UNWORDED_DETAILS)
        .filter(([field]) => differs(Reflect.get(was.details, field), Reflect.get(product.details, field)))
        .map(([, text]) => text),
    ];
    const message = `Product ${product.sku}: ${found.join("; ") || "its details have changed"}.`;
    yield { kind: "product_changed", productId: product.id, message };
  }
}

const ORDER: Wording<SnapshotOrder> = {
  "its value": (order) => usd(centsOf(order)),
  "its address": consigneeText,
  "its tracking number": ({ trackingNumber }) => trackingNumber,
};

interface Amount {
  quantity: Big;
  cents: number;
}

const NONE: Amount = { quantity: new Big(0), cents: 0 };

function amountsOf({ items }: SnapshotOrder): Map<string, Amount> {
  const amounts = new Map<string, Amount>();
  for (const { productId, quantity, unitValueUsd } of items) {
    const sum = amounts.get(productId) ?? NONE;
    amounts.set(productId, {
      quantity: sum.quantity.plus(quantity),
      cents: sum.cents + lineCents(quantity, unitValueUsd),
    });
  }
  return amounts;
}

function goodsDifferences(was: SnapshotOrder, now: SnapshotOrder, skus: Map<string, string>): string[] {
  const [before, after] = [amountsOf(was), amountsOf(now)];
  const ids = [...new Set([...before.keys(), ...after.keys()])];
  const found = ids.flatMap((id) => {
    const sku = skus.get(id) ?? id;
    const wording: Wording<Amount> = {
      [`the quantity of ${sku}`]: ({ quantity }) => quantity.toFixed(),
      // The value of an order's only product is the order's, which has been said.
      [`the value of ${sku}`]: ({ cents }) => (ids.length > 1 ? usd(cents) : null),
    };
    return differences(wording, before.get(id) ?? NONE, after.get(id) ?? NONE);
  });
  const more = found.length - MAX_LISTED_GOODS;
  return more > 0 ? [...found.slice(0, MAX_LISTED_GOODS), `${more} more quantities or values have changed`] : found;
}

/** A store may send an order's lines in another sequence, which changes nothing that is declared. */
const withSortedLines = (order: SnapshotOrder): object => ({ ...order, items: order.items.map(comparable).sort() });

function named(order: SnapshotOrder): string {
  const tracking = order.trackingNumber && `tracking number ${order.trackingNumber}`;
  return `Order ${orderLabel({ ...order, storeId: order.storeId ?? null })} (${joinPresent([usd(centsOf(order)), tracking])})`;
}

function orderChanges(before: LazySnapshot, after: LazySnapshot, causes: Map<string, string>): RevisionChange[] {
  const [earlier, later] = [before, after].map(({ orders }) => new Map(orders.map((order) => [order.id, order])));
  const skus = new Map<string, string>();
  for (const { products } of [before, after]) for (const { id, sku } of products) skus.set(id, sku);
  const removed = before.orders
    .filter(({ id }) => !later?.has(id))
    .map((order): RevisionChange => {
      const message = `${joinPresent([`${named(order)} is removed`, causes.get(order.id)], ", because ")}.`;
      return { kind: "order_removed", orderId: order.id, message };
    });
  const added = after.orders
    .filter(({ id }) => !earlier?.has(id))
    .map((order): RevisionChange => ({ kind: "order_added", orderId: order.id, message: `${named(order)} is added.` }));
  const changed = after.orders.flatMap((order): RevisionChange[] => {
    const was = earlier?.get(order.id);
    if (!was || !differs(was, order) || !differs(withSortedLines(was), withSortedLines(order))) return [];
    const found = [...differences(ORDER, was, order), ...goodsDifferences(was, order, skus)];
    const label = orderLabel({ ...order, storeId: order.storeId ?? null });
    const message = `Order ${label}: ${found.join("; ") || "the details of its sale have changed"}.`;
    return [{ kind: "order_changed", orderId: order.id, message }];
  });
  return [...removed, ...added, ...changed];
}

const SHIPMENT: Wording<LazySnapshot> = {
  "The exporter": ({ exporter }) => partyText(exporter),
  "The importer of record": ({ importerOfRecord }) => partyText(importerOfRecord),
  "The warehouse": ({ warehouse: { name, address } }) => partyText({ name, address }),
  "The broker": ({ broker }) => broker.name,
  "The carrier": (snapshot) => snapshot.load && haulText(snapshot),
  "The PAPS number": ({ crossing }) => crossing?.paps,
  "The time of arrival": ({ crossing }) => crossing?.arrivalAt,
  "The consignee of the load": ({ usConsignee }) => usConsignee && partyText(usConsignee),
  // It can be a Social Security number.
  "The importer number": ({ importerNumber }) => importerNumber && `one ending in ${importerNumber.slice(-4)}`,
  "The bond": ({ bond }) => bond && bondText(bond),
  "The port of entry": ({ terms }) => terms.portOfEntry,
  "The incoterm": ({ terms }) => terms.incoterm,
  "The term of payment": ({ terms }) => inQuotes(terms.paymentTerms),
  "The place of sale": ({ terms }) => terms.placeOfSale,
  "The date of sale": ({ terms }) => terms.dateOfSale,
  "The gross weight": ({ terms }) => terms.grossWeightKg && `${terms.grossWeightKg} kg`,
  "The list of charges": ({ terms }) => terms.charges && amountsText(terms.charges),
  "The list of discounts": ({ terms }) => terms.discounts && amountsText(terms.discounts),
  "The list of rebates": ({ terms }) => terms.rebates && amountsText(terms.rebates),
  "The list of assists": ({ terms }) => terms.assists && amountsText(terms.assists),
  "The signer": ({ terms }) => terms.signer && personText(terms.signer),
  "The USMCA certifier": ({ usmcaCertifier }) => usmcaCertifier && personText(usmcaCertifier),
};

/** Without what follows from the rest, and without the addresses of the mails, which are not declared. */
function rest({ products, orders, estimate, filing, broker, warehouse, ...others }: LazySnapshot): object {
  return others;
}

function shipmentChanges(before: LazySnapshot, after: LazySnapshot): RevisionChange[] {
  const found = differences(SHIPMENT, before, after);
  if (found.length === 0 && differs(rest(before), rest(after)))
    found.push("Other details of the shipment have changed");
  return found.map((text) => ({ kind: "shipment_changed", message: `${text}.` }));
}

const TOTALS: Wording<LazySnapshot> = {
  "The number of orders": ({ orders }) => orders.length,
  "The invoice total": ({ orders }) => usd(sumCents(orders, centsOf)),
  "The entry type": ({ estimate }) => estimate?.entry_type,
  "The estimate of duty and fees": ({ estimate }) => estimate && usd(toCents(estimate.total_usd)),
};

/**
 * How `after` differs from `before`, with what concerns the whole entry first. `causes` says, by order id, why an
 * order left that the user did not name.
 */
export function changesBetween(
  before: LazySnapshot,
  after: LazySnapshot,
  causes = new Map<string, string>(),
): RevisionChange[] {
  const lists = [
    differences(TOTALS, before, after).map((text): RevisionChange => ({ kind: "totals", message: `${text}.` })),
    shipmentChanges(before, after),
    productChanges(before, after),
    orderChanges(before, after, causes),
  ];
  const changes: RevisionChange[] = [];
  let characters = 0;
  for (const list of lists) {
    for (const change of list) {
      characters += change.message.length;
      if (characters > MAX_CHARACTERS) {
        const message = `An amendment's list of changes is limited to ${MAX_CHARACTERS / 1e6} million characters. Void the export, and plan its orders anew.`;
        throw new AppError(409, "CONFLICT", message, { details: { reason: "TOO_MANY_CHANGES" } });
      }
      changes.push(change);
    }
  }
  return changes;
}
