import type { Meanings } from "./meaning.ts";

export const CROSSING_CODES = {
  PAPS_ALREADY_USED: {
    severity: "error",
    means: "The export in `details.exportId` was executed with this PAPS number. Execute checks this again.",
    remedy: "Get a new number from the carrier.",
  },
  PAPS_CARRIER_MISMATCH: {
    severity: "warning",
    means: "The PAPS number does not begin with the SCAC of the load's carrier.",
    remedy: "Check that it is this carrier's number.",
  },
  UNKNOWN_PORT: {
    severity: "warning",
    means: "The port's code is not in the list of US ports of entry.",
    remedy: "Check it with the carrier. The list may lack a new port.",
  },
  MANIFEST_INCOMPLETE: {
    severity: "warning",
    means: "The shipment for the carrier's e-manifest lacks required values.",
    remedy: "Supply what `details.lacking` names.",
  },
  GROSS_WEIGHT_TOO_LOW: {
    severity: "warning",
    means: "The goods alone weigh more than the plan's gross weight.",
    remedy: "Correct `grossWeightKg`, or the products' weights.",
  },
  GROSS_WEIGHT_NOT_GIVEN: {
    severity: "info",
    means: "The e-manifest has the goods' net weight, without their packing.",
    remedy: "Give the plan its `grossWeightKg`.",
  },
  PORT_NOT_CHECKED: {
    severity: "info",
    means: "The port has no four-digit code, or no list of ports is loaded.",
    remedy: 'Write the port as in "3004 Blaine, WA", or ask the operator to load the list.',
  },
  CONSIGNEE_ASSUMED: {
    severity: "info",
    means: "The e-manifest names the importer of record as the consignee.",
    remedy: "Ask the broker whom to name, and save that as the account's `usConsignee`.",
  },
  INVOICE_TERMS_NOT_GIVEN: {
    severity: "info",
    means: 'The invoice will show its port, terms of sale, charges or signer as "Not given".',
    remedy: "Set the [terms](documents.md#terms) that `details.lacking` names.",
  },
} as const satisfies Meanings;

export const CARRIER_CODES = {
  CARRIER_DISQUALIFIED: {
    severity: "error",
    means: "The carrier's latest screen found a disqualifying condition.",
    remedy: "Give the load to another carrier, or screen this one again once the condition has ended.",
  },
  CARRIER_REJECTED: {
    severity: "error",
    means: "Someone rejected the carrier's latest screen.",
    remedy: "Give the load to another carrier, or screen this one again.",
  },
  CARRIER_NOT_ASSIGNED: {
    severity: "warning",
    means: "The load has no carrier.",
    remedy: "Set the load's `carrierId`.",
  },
  CARRIER_NOT_SCREENED: {
    severity: "warning",
    means: "No screen matches the carrier's MC or USDOT number.",
    remedy: "Give the carrier its number, and [screen it](carrier-screening.md).",
  },
  CARRIER_SCREEN_STALE: {
    severity: "warning",
    means: "The carrier's latest screen is older than your policy allows.",
    remedy: "Screen it again.",
  },
  CARRIER_REVIEW_PENDING: {
    severity: "warning",
    means: "The carrier's latest screen awaits review.",
    remedy: "[Approve or reject it](carrier-screening.md#attestation-and-review).",
  },
  LOAD_CLOSED: {
    severity: "warning",
    means: "The load is already cancelled or delivered.",
    remedy: "Check that the plan names the right load.",
  },
} as const satisfies Meanings;

export const REFUSAL_CODES = {
  PLAN_STALE: {
    severity: "error",
    means: "An order, product, party, carrier or duty changed after the export was planned.",
    remedy: "Plan it again with its `batchId`.",
  },
  ORDER_ALREADY_EXPORTED: {
    severity: "error",
    means: "Another export has taken some of the orders.",
    remedy: "Plan it again, which leaves them out.",
  },
  CARRIER_BARRED: {
    severity: "error",
    means: "The carrier was disqualified or rejected after the export was planned.",
    remedy: "Give the load to another carrier, and plan again.",
  },
} as const satisfies Meanings;
