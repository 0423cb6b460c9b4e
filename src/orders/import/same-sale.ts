import type { Group } from "../../jobs/import.ts";
import type { RowNote } from "../../jobs/schemas.ts";
import { type Order, orderLabel } from "../order.ts";
import { restoreZip } from "./destination.ts";
import { firstOf, type OrderFields, type OrderRow, type OrderRows } from "./rows.ts";

// Every Shopify store starts at #1001, so a number alone does not say that two orders are one.

const fieldOf = (rows: OrderRows, field: keyof OrderFields): string | undefined =>
  firstOf(rows, ({ order }) => order[field]);

export const sourceIdOf = (rows: OrderRows): string | undefined => fieldOf(rows, "sourceId");

/** A spreadsheet that has saved 6798481002150 as 6.79848E+12 shows it again as 6798480000000. */
const isRounded = (id: string, other: string): boolean =>
  /^\d{6}0{6,}$/.test(id) && Number(Number(other).toPrecision(6)) === Number(id);

/** The store's own ids prove that these rows are not that order. */
export function isOtherSale(rows: OrderRows, { sourceId: stored }: Order): boolean {
  const given = sourceIdOf(rows);
  return !!given && !!stored && given !== stored && !isRounded(given, stored) && !isRounded(stored, given);
}

/** Of an order with the same number: it has the same id in the store, or else the same buyer or the same second of sale. */
export function isSameSale(rows: OrderRows, order: Order): boolean {
  if (isOtherSale(rows, order)) return false;
  if (order.sourceId && order.sourceId === sourceIdOf(rows)) return true;
  const soldAt = firstOf(rows, ({ orderedAt }) => orderedAt);
  const isToTheSecond =
    order.orderedAt !== null && order.orderedAt.getUTCMinutes() + order.orderedAt.getUTCSeconds() > 0;
  if (isToTheSecond && soldAt && Date.parse(soldAt) === order.orderedAt?.getTime()) return true;
  const name = fieldOf(rows, "consignee")?.toLowerCase();
  const postalCode = restoreZip({ country: fieldOf(rows, "country"), postalCode: fieldOf(rows, "postalCode") }) ?? null;
  return !!name && name === order.consignee?.name.toLowerCase() && postalCode === order.destinationPostalCode;
}

/** A warning if one of these orders can be told neither to be the group's sale nor to be another. */
export function doubtOfDuplicate({ key, rows }: Group<OrderRow>, others: Order[]): RowNote[] {
  const other = others.find((order) => order.status !== "cancelled" && !isOtherSale(rows, order));
  if (!other) return [];
  const where = other.storeId ? `as ${orderLabel(other)}` : "without a store";
  const message = `An order of this number is also stored ${where}, with another address. If they are one order, cancel one of them.`;
  return [{ row: rows[0]?.row ?? null, key, reason: "POSSIBLE_DUPLICATE", message }];
}
