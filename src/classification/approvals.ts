import { and, desc, eq, type SQL, sql } from "drizzle-orm";
import { productWith } from "../catalog/queries.ts";
import type { Product } from "../catalog/schemas.ts";
import { products } from "../catalog/tables.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { byKey } from "../platform/db/keys.ts";
import { jsonb, textArray } from "../platform/db/sql.ts";
import { keysOf } from "./gist.ts";
import { type Listing, listingOf } from "./retrieval/listing.ts";
import { approvedCodes } from "./tables.ts";
import { upsertApprovals } from "./upsert-approvals.ts";

export type Approval = {
  sku: string;
  hsCode: string;
  gists: string[];
  /** Set if the code is a suggestion that was applied without review. */
  guessConfidence: number | null;
};

export interface NewApproval {
  product: Product;
  hsCode: string;
  /** Other words in which the goods were described when the code was chosen. */
  alsoAs?: Listing;
  guessConfidence?: number;
}

const MAX_APPROVALS = 5000;
/** How many different codes are loaded for one description or one kind of goods. */
export const CODES_PER_KEY = 8;

const { productId, hsCode, gists, guessConfidence, approvedAt } = approvedCodes;

/** An approval counts while its product keeps the code. */
const stillStands = eq(products.hsCode, hsCode);

function selectStanding(db: Database, accountId: string, where: SQL | undefined, limit: number) {
  return db
    .select({ sku: sql<string>`${products.sku}`, hsCode, gists, guessConfidence })
    .from(approvedCodes)
    .innerJoinLateral(productWith(accountId, "id", productId), stillStands)
    .where(where)
    .orderBy(desc(approvedAt))
    .limit(limit);
}

/** The account's latest approvals that still stand. */
export function selectApprovals(db: Database, accountId: string, where: SQL | undefined, limit = MAX_APPROVALS) {
  return selectStanding(db, accountId, and(eq(approvedCodes.accountId, accountId), where), limit);
}

/** Those of the `chosen` products. */
export function selectApprovalsOf(db: Database, accountId: string, chosen: SQL) {
  const ids = sql`array(select ${products.id} from ${products} where ${chosen})`;
  return selectStanding(db, accountId, byKey(approvedCodes, accountId, productId, ids), MAX_APPROVALS);
}

/** For each key, the latest approval of each of a few codes, however many products share the key. */
export function selectApprovalsByKey(db: Database, accountId: string, keys: string[]) {
  return db.execute<Approval>(sql`
    select sku, "hsCode", array[key] as gists, "guessConfidence" from (
      select *, row_number() over (partition by key order by approved_at desc) as place from (
        select distinct on (key, ${hsCode}) key, ${products.sku}, ${hsCode} as "hsCode",
          ${guessConfidence} as "guessConfidence", ${approvedAt}
        from ${approvedCodes} join lateral ${productWith(accountId, "id", productId)} on ${stillStands}, unnest(${gists}) as key
        where ${approvedCodes.accountId} = ${accountId} and ${gists} && ${textArray(keys)} and key = any(${textArray(keys)})
        order by key, ${hsCode}, ${guessConfidence} nulls first, ${approvedAt} desc
      ) as latest
    ) as ranked
    where place <= ${CODES_PER_KEY} order by approved_at desc`);
}

/** One write that makes the classifier offer these US codes for the same and for like goods. */
export function rememberApprovals(db: Database, accountId: string, approvals: NewApproval[]): Statement {
  // Variants mostly have the same words, and reading them is the costly part.
  const known = new Map<string, string[]>();
  const keysFor = (listing: Listing): string[] => {
    const text = JSON.stringify(listing);
    if (!known.has(text)) known.set(text, keysOf(listing));
    return known.get(text) ?? [];
  };
  const rows = approvals.map(({ product, hsCode, alsoAs, guessConfidence }) => ({
    id: product.id,
    code: hsCode,
    keys: [...new Set([...keysFor(listingOf(product)), ...(alsoAs ? keysFor(alsoAs) : [])])],
    guess: guessConfidence,
  }));
  const approved = sql`
    select ${accountId}, id, code, keys, guess
    from jsonb_to_recordset(${jsonb(rows)}) as given (id text, code text, keys text[], guess double precision)
    order by id`;
  return upsertApprovals(db, approved);
}
