import type { SQL } from "drizzle-orm";
import type { BatchResponse } from "drizzle-orm/batch";
import type { Product } from "../catalog/schemas.ts";
import type { Database } from "../platform/db/client.ts";
import { selectApprovals } from "./approvals.ts";
import { classify } from "./classify.ts";
import { toKnowledge } from "./knowledge.ts";
import type { Answers } from "./questions/answers.ts";
import { listingOf } from "./retrieval/listing.ts";
import { readSchedule, selectSchedule } from "./schedule.ts";
import type { Classification } from "./schemas.ts";

// A plan is answered at once, and each suggestion costs a millisecond or two.
const MAX_SUGGESTIONS = 200;

/** Two reads for a load batch. Both give nothing unless `anyLacksCode`, an SQL boolean, holds. */
export function suggestionQueries(db: Database, accountId: string, anyLacksCode: SQL) {
  return [selectSchedule(db, anyLacksCode), selectApprovals(db, accountId, anyLacksCode)] as const;
}

export type SuggestionRows = BatchResponse<ReturnType<typeof suggestionQueries>>;

/** By product id, what each product's words and the answers about it suggest. Its stored code is not looked at. */
export function classifyProducts(
  [schedule, approvals]: SuggestionRows,
  products: Product[],
  answersById?: ReadonlyMap<string, Answers>,
): Map<string, Classification> {
  const knowledge = toKnowledge(readSchedule(schedule), approvals, []);
  return new Map(
    products.map((product) => [
      product.id,
      classify(knowledge, { ...listingOf(product), answers: answersById?.get(product.id) }),
    ]),
  );
}

/** By product id, a classification with an `hsCode` for each of the first 200 products that lack one, where one is found. */
export function suggestCodes(rows: SuggestionRows, products: Iterable<Product>): Map<string, Classification> {
  const lacking = [...products].filter((product) => !product.details.hsCode).slice(0, MAX_SUGGESTIONS);
  return new Map([...classifyProducts(rows, lacking)].filter(([, suggestion]) => suggestion.hsCode));
}
