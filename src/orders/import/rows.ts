import type { Group } from "../../jobs/import.ts";
import type { RowNote } from "../../jobs/schemas.ts";
import type { Cents } from "../../values/money.ts";
import type { StoreState } from "./states.ts";

// These wait in staged_rows while a job runs, also across a deploy. So a field may be added, but none may change.

/** What a row says about its whole order. Many stores write it on the first row only. Rows must agree on it. */
export type OrderFields = Partial<
  Record<
    "sourceId" | "currency" | "country" | "region" | "postalCode" | "consignee" | "street" | "city" | "trackingNumber",
    string
  >
>;

export const AMOUNTS = [
  "orderDiscount",
  "discount",
  "subtotal",
  "refunded",
  "shipping",
  "tax",
  "fees",
  "giftCard",
  "total",
] as const;

export type Amounts = Partial<Record<(typeof AMOUNTS)[number], Cents>>;

export interface FileLine {
  sku?: string;
  name?: string;
  variant?: string;
  /** As sold. */
  quantity: number;
  /** The units that are left, if some were refunded or removed. */
  kept?: number;
  /** Of one unit, before discounts. */
  price: string;
  /** If the price's own cell names one. */
  currency?: string;
  discountCents?: Cents;
  /** The line's share of the order's discount is already in its price or its discount. */
  net?: true;
  requiresShipping?: boolean;
  /** The store has not fulfilled this line. */
  waiting?: true;
}

export type Remark = Pick<RowNote, "reason" | "message">;

export interface OrderRow {
  order: OrderFields;
  line?: FileLine | FileLine[];
  /** Why the row has no line, unless it has a fault. Without either, the line needs no shipping. */
  noLine?: Remark;
  fault?: Remark;
  amounts?: Amounts;
  states?: StoreState[];
  unknownStatus?: string;
  orderedAt?: string;
  /** The row has a date that could not be read. */
  undated?: true;
  fulfilledAt?: string;
  /** Whether more than one parcel may hold its lines. A connected store can tell, and a file cannot. */
  inParts?: boolean;
  cancelled?: true;
  /** The order has a discount whose amount the row does not give. */
  discounted?: true;
  /** The store does not let its connection read the address, or a part of it. */
  addressWithheld?: true;
}

export type OrderRows = Group<OrderRow>["rows"];

/** The first value that any row has. */
export function firstOf<Value>(rows: OrderRows, pick: (data: OrderRow) => Value | undefined): Value | undefined {
  return rows.map(({ data }) => pick(data)).find((value) => value !== undefined);
}

export function linesOf({ line }: OrderRow): FileLine[] {
  return line ? [line].flat() : [];
}

export function hasState(rows: OrderRows, state: StoreState): boolean {
  return rows.some(({ data }) => data.states?.includes(state));
}

export const NOT_SHIPPED: Remark = { reason: "NOT_SHIPPED", message: "The line needs no shipping." };

/** What there is to say about one order's rows. */
export class Notes {
  readonly skipped: RowNote[] = [];
  readonly warnings: RowNote[] = [];

  constructor(private readonly group: Group<OrderRow>) {}

  skip(row: number, { reason, message }: Remark): void {
    this.skipped.push({ row, key: this.group.key, reason, message });
  }

  /** Without a row, it is about the whole order. */
  warn(reason: string, message: string, row = this.group.rows[0]?.row ?? null): void {
    this.warnings.push({ row, key: this.group.key, reason, message });
  }
}
