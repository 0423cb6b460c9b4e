import { orRowError, RowError } from "../../formats/table/faults.ts";
import { type Group, skipGroup } from "../../jobs/import.ts";
import type { RowNote } from "../../jobs/schemas.ts";
import type { HoldPolicy } from "../../parties/schemas.ts";
import { type Revision, revise } from "../declaration.ts";
import { NEW_ORDER, type Order, statusText } from "../order.ts";
import { priced } from "../pricing.ts";
import type { StoredOrder } from "../queries.ts";
import type { Connection } from "../tables.ts";
import { type CurrencyRules, currencyOf, rateOf } from "./currency.ts";
import { destinationOf, mergeFields } from "./destination.ts";
import { goodsOf, lineFaults } from "./goods.ts";
import type { Arithmetic } from "./layouts.ts";
import type { ProductFinder } from "./products.ts";
import { firstOf, NOT_SHIPPED, Notes, type OrderRow, type Remark } from "./rows.ts";
import { paidLines, saleLinesOf } from "./sale.ts";
import { isSameSale } from "./same-sale.ts";
import { isPartlyFulfilled, remarkOnStanding, standingAfter, type Verdict, verdictOf } from "./verdict.ts";

export interface Assembly {
  identity: Pick<Order, "accountId" | "id" | "externalId" | "storeId">;
  /** When the store said this. */
  asOf: Date;
  currency: CurrencyRules;
  arithmetic: Arithmetic;
  policy: HoldPolicy;
  findProduct: ProductFinder;
  /** The order as it is stored now. It keeps what the file does not mention. */
  stored: StoredOrder | undefined;
  /** The orders of this number that have a store if this one has none, or the other way round. */
  namesakes: Order[];
  /** Has the last word on an order that is to be stored whole. */
  finish?(order: Order): Order;
}

/** What becomes of an order's rows. */
export interface Assembled {
  /** The order, to be stored whole. */
  whole?: Revision;
  /** Or the stored order, of which only the status changes. */
  restated?: Revision;
  assumedUsd?: boolean;
  skipped: RowNote[];
  warnings: RowNote[];
}

const EMPTIED: Verdict = { status: "cancelled", statusReason: "emptied" };

function withOtherRows({ key, rows }: Group<OrderRow>, faults: Map<number, Remark>): RowNote[] {
  const message = `Row ${Math.min(...faults.keys())} of this order cannot be used, and an order is stored whole or not at all.`;
  return rows.map(({ row }) => ({ row, key, ...(faults.get(row) ?? { reason: "ORDER_INCOMPLETE", message }) }));
}

const sourceOf = ({ storeId, shop, shopId }: Connection): Connection => ({ storeId, shop, shopId });

type Reading = Omit<Assembled, "whole" | "restated"> & { order?: Order; emptied?: boolean };

/** The order that the rows make. If one of them cannot be used, none is. */
function readOrder(group: Group<OrderRow>, assembly: Assembly, verdict: Verdict | undefined): Reading {
  const { rows } = group;
  const { stored, currency: rules } = assembly;
  const fields = mergeFields(rows);
  if (rows.some(({ data }) => data.addressWithheld)) fields.country ??= stored?.destinationCountry;
  const lines = saleLinesOf(rows, assembly.findProduct);
  const ofRows = rows.flatMap(({ row, data }) => (data.fault ? [[row, data.fault] as const] : []));
  // A row that could not be read may be the one with the currency.
  const currency = ofRows.length === 0 && lines.length > 0 ? currencyOf(rows, rules) : undefined;
  const rate = rateOf(currency, rules, stored);
  const faults = new Map([...ofRows, ...lineFaults(lines)]);
  if (faults.size > 0) return { skipped: withOtherRows(group, faults), warnings: [] };

  const notes = new Notes(group);
  for (const { row, data } of rows) if (!data.line) notes.skip(row, data.noLine ?? NOT_SHIPPED);
  const items = goodsOf(paidLines(lines, rows, assembly.arithmetic, notes), rate, notes);
  // A row that holds several lines counts once, and is not skipped if one of them was stored.
  const isPacked = rows.some(({ data }) => Array.isArray(data.line));
  const skipped = isPacked ? notes.skipped.slice(0, items.length > 0 ? 0 : 1) : notes.skipped;
  if (items.length === 0) return { skipped, warnings: [], emptied: true };

  const kept = stored ?? NEW_ORDER;
  const orderedAt = firstOf(rows, (data) => data.orderedAt);
  const order: Order = {
    ...assembly.identity,
    ...destinationOf(fields, stored, notes),
    ...priced(items, rate),
    ...standingAfter(kept, verdict),
    partlyFulfilled: isPartlyFulfilled(rows, kept) || null,
    orderedAt: orderedAt ? new Date(orderedAt) : kept.orderedAt,
    sourceId: fields.sourceId ?? kept.sourceId,
    metadata: stored?.metadata ?? null,
    exportId: kept.exportId,
    discrepancy: kept.discrepancy,
    connection: kept.connection && sourceOf(kept.connection),
  };
  // A file that is uploaded once with its store and once without must not ship its orders twice.
  if (!stored && order.status !== "cancelled" && assembly.namesakes.some((other) => isSameSale(rows, other))) {
    Object.assign(order, { status: "on_hold", statusReason: "duplicate" });
  }
  remarkOnStanding(rows, order, verdict, notes);
  return { order, assumedUsd: !currency, skipped, warnings: notes.warnings };
}

export function refusal(group: Group<OrderRow>, { reason, message }: Remark): Reading {
  return { skipped: skipGroup(group, reason, message), warnings: [] };
}

function readOrRefuse(group: Group<OrderRow>, assembly: Assembly, verdict: Verdict | undefined): Reading {
  const read = (): Reading => {
    const reading = orRowError(() => readOrder(group, assembly, verdict));
    return reading instanceof RowError ? refusal(group, reading) : reading;
  };
  if (verdict?.status !== "cancelled") return read();
  // An ended order's lines no longer say what was sold. A new one is stored if the user may yet want to reopen it.
  const reading = assembly.stored || verdict.statusReason === "cancelled" ? undefined : read();
  return reading?.order
    ? reading
    : refusal(group, { reason: "ORDER_CANCELLED", message: `The order is ${statusText(verdict)}.` });
}

/** Rows that cannot be stored can still stop the stored order from shipping. Undefined if they say nothing new. */
function restate(stored: Order, verdict: Verdict | undefined, notes: Notes): Order | undefined {
  const next = { ...stored, ...standingAfter(stored, verdict?.status === "open" ? undefined : verdict) };
  const reason = next.status === "on_hold" ? "ORDER_ON_HOLD" : "ORDER_CANCELLED";
  if (!stored.exportId && next.status !== stored.status)
    notes.warn(reason, `The stored order is now ${statusText(next)}.`);
  if (!stored.exportId && next.status === "open" && verdict?.status === "cancelled") {
    notes.warn(
      "ORDER_REOPENED",
      "The store has ended the order, but it was reopened here. It will ship unless you cancel it.",
    );
  }
  return next.storeVerdict === stored.storeVerdict ? undefined : next;
}

export function assembleOrder(group: Group<OrderRow>, assembly: Assembly): Assembled {
  const { stored, namesakes, identity } = assembly;
  const verdict = verdictOf(group.rows, assembly.policy, assembly.asOf);
  const { order, emptied, ...result } = readOrRefuse(group, assembly, verdict);
  const notes = new Notes(group);
  const next = order
    ? (assembly.finish?.(order) ?? order)
    : stored && restate(stored, emptied ? EMPTIED : verdict, notes);
  const revision = next && revise(stored, next);
  if (revision?.event) notes.warn("CHANGED_AFTER_EXPORT", String(revision.event.payload.message));
  if (verdict?.status === "cancelled" && !stored && namesakes.some(({ status }) => status === "open")) {
    const where = identity.storeId ? "without a store" : "under a store";
    notes.warn(
      "POSSIBLE_DUPLICATE",
      `An order of this number is still open ${where}. If it is the same one, cancel it.`,
    );
  }
  return { ...result, [order ? "whole" : "restated"]: revision, warnings: [...result.warnings, ...notes.warnings] };
}
