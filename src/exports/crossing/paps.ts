import { type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../../platform/db/client.ts";
import { mustChange } from "../../platform/db/sql.ts";
import type { ExportKey } from "../queries.ts";
import type { Crossing } from "./schemas.ts";
import { papsUses } from "./tables.ts";

/** Another export that holds a PAPS number. */
export interface PapsUse {
  paps: string;
  exportId: string;
  usedOn: string;
}

/**
 * Whether the row `used` keeps its number from this export. A number is spent for three years, unless its export was
 * cancelled before the broker had it.
 */
function bars(exportId: string): SQL {
  return sql`(used.export_id <> ${exportId} and used.created_at > now() - interval '3 years'
    and (select e.state <> 'CANCELLED' or e.completed_at is not null or e.voided is not null from exports e
      where e.account_id = used.account_id and e.id = used.export_id))`;
}

/** A `PapsUse` or null, as a subquery. */
export function otherUseOf(paps: SQL, { accountId, id }: ExportKey): SQL {
  return sql`(select json_build_object('paps', used.paps, 'exportId', used.export_id, 'usedOn', (used.created_at at time zone 'UTC')::date)
    from ${papsUses} used where used.account_id = ${accountId} and used.paps = ${paps} and ${bars(id)})`;
}

/** Aborts its batch if another export has taken the number since it was checked. */
export function claimPaps(db: Database, { accountId, id }: ExportKey, crossing: Crossing | undefined): Statement[] {
  if (!crossing) return [];
  // An export that this snapshot cannot see yet has only just taken the number, so null refuses too.
  const claim = sql`
    insert into ${papsUses} as used (account_id, paps, export_id) values (${accountId}, ${crossing.paps}, ${id})
    on conflict (account_id, paps) do update set export_id = excluded.export_id, created_at = now() where not ${bars(id)}`;
  return [mustChange(db, "PAPS number taken", claim)];
}

export function usedPapsMessage({ paps, exportId, usedOn }: PapsUse): string {
  return `PAPS number ${paps} was used by export ${exportId} on ${usedOn}, and cannot be used again for three years. Ask the carrier for a new one, and plan again with it.`;
}
