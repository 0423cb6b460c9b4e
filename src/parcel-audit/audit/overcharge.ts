import type { Cents } from "../../values/money.ts";
import type { Explanation, FindingType } from "../findings/schemas.ts";

/** Money that the carrier should give back, for one reason. */
export interface Overcharge {
  /** Tells it from the shipment's others, and stays the same from one audit to the next. */
  key: string;
  type: FindingType;
  cents: Cents;
  invoiceNumber: string | undefined;
  headline: string;
  detail: string;
  /** What a person should check first. Without any, it is ready to dispute. */
  doubts: string[];
  explanation?: Explanation;
}
