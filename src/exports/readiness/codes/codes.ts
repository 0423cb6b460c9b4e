import { CLAIM_CODES, DATA_CODES, DUTY_CODES } from "./duty.ts";
import { AGENCY_CODES, ORDER_CODES, PRODUCT_CODES, RESTRICTION_CODES } from "./goods.ts";
import type { Meaning } from "./meaning.ts";
import { CARRIER_CODES, CROSSING_CODES, REFUSAL_CODES } from "./shipment.ts";

// Import only types from this folder into the Worker, so that it loads none of the texts.

/** Every readiness code, by its table in docs/readiness.md, which `npm run generate` writes from here. */
export const READINESS_TABLES = {
  orders: ORDER_CODES,
  products: PRODUCT_CODES,
  restrictions: RESTRICTION_CODES,
  agencies: AGENCY_CODES,
  duty: DUTY_CODES,
  claims: CLAIM_CODES,
  data: DATA_CODES,
  crossing: CROSSING_CODES,
  carrier: CARRIER_CODES,
  refusals: REFUSAL_CODES,
};

type Tables = typeof READINESS_TABLES;

/** The codes that the tables list with this severity. */
export type CodeWith<Severity extends Meaning["severity"]> = {
  [Name in keyof Tables]: {
    [Code in keyof Tables[Name]]: Tables[Name][Code] extends { severity: Severity } ? Code : never;
  }[keyof Tables[Name]];
}[keyof Tables];

/** A listed code with its listed severity. A rule can report nothing else. */
export type Graded =
  | { severity: "error"; code: CodeWith<"error"> }
  | { severity: "warning"; code: CodeWith<"warning" | "warning or info"> }
  | { severity: "info"; code: CodeWith<"info" | "warning or info"> };
