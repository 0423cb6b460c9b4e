import type { ValidationMessage } from "../schemas.ts";
import type { Graded } from "./codes/codes.ts";

/** One thing that a rule noticed. A product rule's `field` is relative to the product. */
export type Finding = Graded & Particulars;

export interface Particulars
  extends Pick<ValidationMessage, "field" | "message">,
    Partial<Pick<ValidationMessage, "product_id" | "order_id" | "order_count" | "details">> {
  /** Added to the plan's `flags`. */
  flag?: string;
  /** Added to the plan's `missing_data`. */
  missing?: string;
  /** How many more of its kind were counted but not kept. */
  alike?: number;
}

// More than a plan lists and stores, in all and of one kind.
const MAX_KEPT = 14_000;
const FEWEST_OF_A_KIND = 1000;

/** Keeps the first of each kind, and the rarest kinds whole. The last that is kept of a kind counts the rest. */
export function withinBounds(findings: Iterable<Finding>): Finding[] {
  const kept = new Set<Finding>();
  const kinds = new Map<string, Finding[]>();
  let most = MAX_KEPT;
  const trim = (same: Finding[]): void => {
    const last = same[most - 1];
    if (!last) return;
    for (const dropped of same.splice(most)) {
      kept.delete(dropped);
      last.alike = (last.alike ?? 0) + countOf([dropped]);
    }
  };
  for (const finding of findings) {
    const kind = [finding.severity, finding.code, finding.flag, finding.missing].join();
    const same = kinds.get(kind) ?? [];
    kinds.set(kind, same);
    kept.add(finding);
    same.push(finding);
    trim(same);
    while (kept.size > MAX_KEPT && most > FEWEST_OF_A_KIND) {
      most = Math.max(FEWEST_OF_A_KIND, Math.floor(most * 0.9));
      kinds.forEach(trim);
    }
  }
  return [...kept];
}

export function countOf(findings: Pick<Finding, "alike">[]): number {
  return findings.reduce((count, { alike = 0 }) => count + 1 + alike, 0);
}
