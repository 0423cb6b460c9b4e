import { listedDetails, selectProducts, withSkus } from "../catalog/queries.ts";
import type { Product } from "../catalog/schemas.ts";
import type { Services } from "../platform/services.ts";
import { type Approval, selectApprovals, selectApprovalsByKey, selectApprovalsOf } from "./approvals.ts";
import { keysOf } from "./gist.ts";
import { readSchedule, type Schedule, selectSchedule } from "./schedule.ts";
import type { Item } from "./schemas.ts";

/** All that a classification is decided from. */
export interface Knowledge {
  schedule?: Schedule;
  productBySku: Map<string, Product>;
  approvalBySku: Map<string, Approval>;
  /** By the gist of a description or by a kind of goods, the latest first, and each code once. */
  approvalsByKey: Map<string, Approval[]>;
}

export function toKnowledge(schedule: Schedule | undefined, approvals: Approval[], stored: Product[]): Knowledge {
  const approvalsByKey = new Map<string, Approval[]>();
  const reviewedFirst = approvals.toSorted(
    (a, b) => Number(a.guessConfidence !== null) - Number(b.guessConfidence !== null),
  );
  for (const approval of reviewedFirst) {
    for (const key of approval.gists) {
      const known = approvalsByKey.get(key) ?? [];
      if (!known.some(({ hsCode }) => hsCode === approval.hsCode)) approvalsByKey.set(key, [...known, approval]);
    }
  }
  return {
    schedule,
    productBySku: new Map(stored.map((product) => [product.sku, product])),
    approvalBySku: new Map(approvals.map((approval) => [approval.sku, approval])),
    approvalsByKey,
  };
}

/** How many of the latest approvals are loaded for items that are only a SKU, whose words are not known yet. */
const RECENT_APPROVALS = 1000;

/** One round trip, whatever the number of items. */
export async function loadKnowledge({ db, load }: Services, accountId: string, items: Item[]): Promise<Knowledge> {
  const named = withSkus(
    accountId,
    items.flatMap(({ sku }) => sku ?? []),
  );
  const isAnyWordless = items.some(({ name, description }) => !name && !description);
  const [schedule, byKey, bySku, stored, recent = []] = await load([
    selectSchedule(db),
    selectApprovalsByKey(db, accountId, [...new Set(items.flatMap(keysOf))]),
    selectApprovalsOf(db, accountId, named),
    selectProducts(db, named, listedDetails),
    ...(isAnyWordless ? [selectApprovals(db, accountId, undefined, RECENT_APPROVALS)] : []),
  ]);
  return toKnowledge(readSchedule(schedule), [...byKey.rows, ...recent, ...bySku], stored);
}
