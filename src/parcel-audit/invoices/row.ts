import type { Cents } from "../../values/money.ts";
import type { ChargeName } from "../names.ts";

export type WeightUnit = "lb" | "kg";

export interface Weight {
  value: number;
  unit: WeightUnit;
}

export interface Size {
  sides: number[];
  unit: "in" | "cm";
}

/** What an invoice says about the parcel itself. Dates are `YYYY-MM-DD`. */
export interface Parcel {
  service?: string;
  zone?: string;
  shipDate?: string;
  pieces?: number;
  actualWeight?: Weight;
  billedWeight?: Weight;
  size?: Size;
  /** A date, or a date and `THH:MM` with the offset that the invoice gave, if any. */
  deliveredAt?: string;
  promisedAt?: string;
}

export interface Charge extends ChargeName {
  description: string;
  cents: Cents;
  /** It changes an earlier bill, up or down, instead of billing the shipment. */
  adjustment: boolean;
  /** Its file has no column that names charges, so it may be the total or any part of it. */
  unnamed?: true;
}

/** One row of an invoice file, in the same shape whichever adapter read it. */
export interface InvoiceRow {
  carrier: string;
  trackingNumber: string;
  /** A parcel that is sent back keeps its tracking number, and is a shipment of its own. */
  isReturn?: boolean;
  invoiceNumber?: string;
  invoiceDate?: string;
  currency?: string;
  parcel: Parcel;
  charges: Charge[];
  /** Why the row could not be read. It is kept so that its shipment is not judged on part of its bill. */
  problem?: { reason: string; message: string };
}

export interface FiledRow extends InvoiceRow {
  /** Rises with each file that has rows for the shipment. */
  file: number;
  line: number;
}
