import type { ExemptionRule, Programme, ProgrammeRate } from "../reference/rules.ts";
import { namesCode } from "../reference/rules.ts";
import { type Case, hasFacts, isFor } from "./case.ts";
import type { Stack } from "./goods.ts";
import { listingsOf } from "./listings.ts";
import { lowMetalTest } from "./metals.ts";

function holdsLittleMetal(
  lowMetal: NonNullable<ExemptionRule["lowMetal"]>,
  { line, goods, assumptions }: Case,
): boolean {
  const test = lowMetalTest(lowMetal, goods);
  if (test !== "unknown") return test === "exempt";
  const { mostlyMetal, belowPercent } = lowMetal;
  if (mostlyMetal && namesCode(mostlyMetal, line.code)) return false;
  return assumptions.answer("lowMetal", { kind: "lowMetal", belowPercent }, false);
}

/** The rule that spares the goods a programme's rate. The lists that it reads are added to the stack's. */
export function exemptionFrom(
  { exemptions }: Programme,
  rate: ProgrammeRate,
  entered: Case,
  stack: Stack,
): ExemptionRule | undefined {
  return exemptions.find((rule) => {
    const { agreement, programs, lifts, list, parts, lowMetal } = rule;
    if (!isFor(rule, entered)) return false;
    if (agreement && agreement !== entered.goods.agreement?.name) return false;
    if (programs && !stack.layers.some(({ program }) => programs.includes(program))) return false;
    if (lifts && !lifts.includes(rate.heading ?? "")) return false;
    if (lowMetal && !holdsLittleMetal(lowMetal, entered)) return false;
    if (list) stack.lists.push(list);
    if (list && listingsOf(entered, list, (part) => parts?.includes(part) ?? true).length === 0) return false;
    return hasFacts(rule, entered);
  });
}
