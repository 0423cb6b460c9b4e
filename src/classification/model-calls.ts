import type { Config } from "../platform/config.ts";
import { classify, inquireAbout } from "./classify.ts";
import type { Knowledge } from "./knowledge.ts";
import { canRerank, rerank, withoutModel } from "./rerank.ts";
import type { Classification, Item } from "./schemas.ts";
import type { Inquiry } from "./search.ts";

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

/** An item that the model may re-rank. */
interface Open {
  at: number;
  item: Item;
  retrieved: Classification;
  /** It is large, so it is kept only for the items that can get a call. */
  inquiry?: Inquiry;
}

/** Classifies each item, and puts to the model those that it may re-rank. Any that it does not see says why. */
export async function classifyWithModel(
  config: Config,
  knowledge: Knowledge,
  items: Item[],
  allowance: Allowance,
): Promise<{ results: Classification[]; calls: number; isOverQuota: boolean }> {
  const results: Classification[] = [];
  const open: Open[] = [];
  for (const [at, item] of items.entries()) {
    const inquiry = inquireAbout(knowledge, item);
    const retrieved = classify(knowledge, item, { inquiry });
    results.push(retrieved);
    if (!canRerank(config, retrieved)) continue;
    open.push({ at, item, retrieved, inquiry: open.length < allowance.calls ? inquiry : undefined });
  }
  const wanted = Math.min(open.length, allowance.calls);
  const calls = wanted > 0 ? await allowance.spend(wanted) : 0;
  const isOverQuota = calls < wanted;
  const cause = isOverQuota ? OVER_QUOTA : allowance.cause;
  const waiting = open.entries();
  const takeTurns = async (): Promise<void> => {
    for (const [turn, { at, item, retrieved, inquiry }] of waiting) {
      results[at] =
        inquiry && turn < calls ? await rerank(config, inquiry, item, retrieved) : withoutModel(retrieved, cause);
    }
  };
  await Promise.all(Array.from({ length: CALLS_AT_ONCE }, takeTurns));
  return { results, calls, isOverQuota };
}
