import { and, desc, eq, type SQL, sql } from "drizzle-orm";
import { selectProducts, withSkus } from "../catalog/queries.ts";
import type { Product } from "../catalog/schemas.ts";
import { products } from "../catalog/tables.ts";
import type { Database } from "../platform/db/client.ts";
import { textArray } from "../platform/db/sql.ts";
import type { Services } from "../platform/services.ts";
import { gistOf } from "./gist.ts";
import { readSchedule, type Schedule, selectSchedule } from "./schedule.ts";
import type { Item } from "./schemas.ts";
import { approvedCodes } from "./tables.ts";

export interface Approval {
  sku: string;
  hsCode: string;
  gists: string[];
}

/** All that a classification is decided from. */
export interface Knowledge {
  schedule?: Schedule;
  productBySku: Map<string, Product>;
  approvedSkus: Set<string>;
  approvalByGist: Map<string, Approval>;
}

const MAX_APPROVALS = 5000;

/** The account's latest approvals that still stand. */
export function selectApprovals(db: Database, accountId: string, where: SQL) {
  const { productId, hsCode, gists, approvedAt } = approvedCodes;
  return db
    .select({ sku: products.sku, hsCode, gists })
    .from(approvedCodes)
    .innerJoin(
      products,
      and(eq(products.accountId, accountId), eq(products.id, productId), eq(products.hsCode, hsCode)),
    )
    .where(and(eq(approvedCodes.accountId, accountId), where))
    .orderBy(desc(approvedAt))
    .limit(MAX_APPROVALS);
}

export function toKnowledge(schedule: Schedule | undefined, approvals: Approval[], stored: Product[]): Knowledge {
  return {
    schedule,
    productBySku: new Map(stored.map((product) => [product.sku, product])),
    approvedSkus: new Set(approvals.map(({ sku }) => sku)),
    // Reversed, so that the latest approval of a description is the one that stays.
    approvalByGist: new Map(approvals.toReversed().flatMap((each) => each.gists.map((gist) => [gist, each]))),
  };
}

/** One round trip, whatever the number of items. */
export async function loadKnowledge({ db, load }: Services, accountId: string, items: Item[]): Promise<Knowledge> {
  const named = withSkus(items.flatMap(({ sku }) => sku ?? []));
  const alike = sql`${approvedCodes.gists} && ${textArray(items.map(gistOf))}`;
  const [schedule, approvedByGist, approvedBySku, stored] = await load([
    selectSchedule(db),
    selectApprovals(db, accountId, alike),
    selectApprovals(db, accountId, named),
    selectProducts(db, accountId, named),
  ]);
  return toKnowledge(readSchedule(schedule), [...approvedByGist, ...approvedBySku], stored);
}
