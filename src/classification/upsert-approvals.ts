import { type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../platform/db/client.ts";

/** Stores the rows of `approved`, which has the columns named here. Each replaces its product's last approval. */
export function upsertApprovals(db: Database, approved: SQL): Statement {
  return db.execute(sql`
    insert into approved_codes (account_id, product_id, hs_code, gists, guess_confidence) ${approved}
    on conflict (account_id, product_id) do update
    set hs_code = excluded.hs_code, gists = excluded.gists, guess_confidence = excluded.guess_confidence, approved_at = now()`);
}
