import type { Config } from "../platform/config.ts";
import { classify } from "./classify.ts";
import type { Knowledge } from "./knowledge.ts";
import { canRerank, rerank, withoutModel } from "./rerank.ts";
import type { Classification, Item } from "./schemas.ts";

/** An invocation has six connections. A seventh call would spend its time-out waiting for one. */
export const CALLS_AT_ONCE = 6;

const OVER_QUOTA = "this account has used its quota of model calls for today";

export interface Allowance {
  /** The most calls to make, and why an item past them gets none. */
  calls: number;
  cause: string;
  /** How many of the wanted calls the account's quota grants. */
  spend(wanted: number): Promise<number> | number;
}

/** Classifies each item, and puts to the model those that it may re-rank. Any that it does not see says why. */
export async function classifyWithModel(
  config: Config,
  knowledge: Knowledge,
  items: Item[],
  allowance: Allowance,
): Promise<{ results: Classification[]; calls: number; isOverQuota: boolean }> {
  const all = items.map((item) => ({ item, result: classify(knowledge, item) }));
  const open = all.filter(({ result }) => canRerank(config, result));
  const wanted = Math.min(open.length, allowance.calls);
  const calls = wanted > 0 ? await allowance.spend(wanted) : 0;
  const isOverQuota = calls < wanted;
  for (const each of open.slice(calls)) {
    each.result = withoutModel(each.result, isOverQuota ? OVER_QUOTA : allowance.cause);
  }
  const waiting = open.slice(0, calls).values();
  const takeTurns = async (): Promise<void> => {
    for (const each of waiting) each.result = await rerank(config, knowledge, each.item, each.result);
  };
  await Promise.all(Array.from({ length: CALLS_AT_ONCE }, takeTurns));
  return { results: all.map(({ result }) => result), calls, isOverQuota };
}
