import { sha256 } from "../../platform/crypto.ts";
import type { Finding } from "../readiness/finding.ts";
import type { Rating } from "./rating.ts";
import type { Exclusion } from "./selection.ts";

// A plan's hash is that of its documents' contents, with the end replaced if it decided anything that they do not show.
// So a plain plan has the contents' own hash, and execute can check the contents without deciding again.
const DECISION_DIGITS = 16;

/** Errors that the contents alone bring about. Any other error counts. */
const ERRORS_IN_CONTENTS = [
  "MISSING_HS_CODE",
  "INVALID_HS_CODE",
  "UNKNOWN_HS_CODE",
  "MISSING_COUNTRY_OF_ORIGIN",
  "UNUSABLE_KIT",
  "ZERO_VALUE",
];

function isBeyondContents({ severity, code, field }: Finding): boolean {
  if (severity === "error") return !ERRORS_IN_CONTENTS.includes(code);
  // The documents do not show how a load and its carrier stand, a claim that was left out, or whether a port is known.
  return severity === "warning" && (field === "loadId" || code === "USMCA_CLAIM_UNUSABLE" || code === "UNKNOWN_PORT");
}

function screenedRisks({ products }: Rating): string[] {
  return [...products.values()].flatMap(({ id, standing }) =>
    (standing?.risks ?? []).filter((risk) => risk.fromScreening).map(({ authority }) => `risk ${authority} ${id}`),
  );
}

/** Passes the findings on, and adds to `decisions` what the documents would not show. */
export function* notingDecisions(lists: Iterable<Finding>[], decisions: string[]): Generator<Finding> {
  for (const findings of lists) {
    for (const finding of findings) {
      if (isBeyondContents(finding)) decisions.push(`${finding.code} ${finding.product_id ?? ""}`);
      yield finding;
    }
  }
}

export function withDecisions(contentsHash: string, excluded: Exclusion[], noted: string[], rating: Rating): string {
  const decisions = [
    ...excluded.map(({ order_id, reason }) => `${reason} ${order_id}`),
    ...noted,
    ...screenedRisks(rating),
  ];
  if (decisions.length === 0) return contentsHash;
  return contentsHash.slice(0, -DECISION_DIGITS) + sha256(JSON.stringify(decisions.sort())).slice(0, DECISION_DIGITS);
}

export function hasContents(planHash: string, contentsHash: string): boolean {
  return planHash.startsWith(contentsHash.slice(0, -DECISION_DIGITS));
}
