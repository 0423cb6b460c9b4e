import type { SQL } from "drizzle-orm";
import type { BatchResponse } from "drizzle-orm/batch";
import type { Product } from "../catalog/schemas.ts";
import type { Database } from "../platform/db/client.ts";
import { selectApprovals } from "./approvals.ts";
import { classify } from "./classify.ts";
import { toKnowledge } from "./knowledge.ts";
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

/** By product id, a classification with an `hsCode` for each of the first 200 products that lack one, where one is found. */
export function suggestCodes(
  [schedule, approvals]: SuggestionRows,
  products: Iterable<Product>,
): Map<string, Classification> {
  const lacking = [...products].filter((product) => !product.details.hsCode).slice(0, MAX_SUGGESTIONS);
  const knowledge = toKnowledge(readSchedule(schedule), approvals, []);
  const suggestions = lacking.map((product) => [product.id, classify(knowledge, listingOf(product))] as const);
  return new Map(suggestions.filter(([, suggestion]) => suggestion.hsCode));
}
