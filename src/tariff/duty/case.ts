import type { Fact } from "../facts.ts";
import type { DatasetName } from "../reference/names.ts";
import { type ExemptionRule, inScope, namesCode, type ProgrammeRate } from "../reference/rules.ts";
import type { ListedLine, Tariff } from "../reference/tariff.ts";
import type { Goods } from "./goods.ts";

/** Something that decides a duty, and that neither the goods nor the loaded data say. */
export type Doubt =
  | { kind: "fact"; fact: Fact; text: string; rare: boolean }
  | { kind: "listing"; dataset: DatasetName; part: string }
  | { kind: "lowMetal"; belowPercent: number };

export interface Assumption {
  key: string;
  doubt: Doubt;
  answer: boolean;
}

/** Gives the likely answer to each doubt, or the other one for the keys in `reversed`, and remembers which were met. */
export class Assumptions {
  readonly made = new Map<string, Assumption>();

  constructor(readonly reversed: readonly string[] = []) {}

  answer(key: string, doubt: Doubt, likely: boolean): boolean {
    const answer = likely !== this.reversed.includes(key);
    this.made.set(key, { key, doubt, answer });
    return answer;
  }
}

/** One line of the schedule applied to some goods, whose `usmca` is known to be usable. */
export interface Case {
  tariff: Tariff;
  line: Pick<ListedLine, "code" | "listings">;
  goods: Goods;
  date: string;
  assumptions: Assumptions;
}

function answerTo(fact: Fact, { tariff, line, goods, assumptions }: Case): boolean {
  const given = goods.facts?.[fact];
  if (typeof given === "boolean") return given;
  const {
    text = `Is ${fact} true of the goods?`,
    likelyFor,
    rareFor,
  } = tariff.rules.questions.find((question) => question.fact === fact) ?? {};
  const likely = !!likelyFor && namesCode(likelyFor, line.code);
  const rare = !likely && !!rareFor && namesCode(rareFor, line.code);
  return assumptions.answer(fact, { kind: "fact", fact, text, rare }, likely);
}

type Conditions = ProgrammeRate | ExemptionRule;

export function isFor(rule: Conditions, { line, goods, date }: Case): boolean {
  return inScope(rule, line.code, goods.origin, date) && (!rule.usmca || Boolean(goods.usmca));
}

/** Test this last, so that only a question that decides something is asked. */
export function hasFacts({ facts }: Conditions, entered: Case): boolean {
  return !facts || Object.entries(facts).every(([fact, wanted]) => answerTo(fact as Fact, entered) === wanted);
}
