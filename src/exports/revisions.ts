import { type SQL, sql } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import type { Amendment } from "./amendments/schemas.ts";
import { memoryToOpen } from "./plan/stored-snapshot.ts";
import type { ExportState } from "./schemas.ts";
import type { ArtifactView, PackageView } from "./view.ts";

/** `key` is null until the file is stored. */
type RevisionFile = ArtifactView & { key: string | null };

export type RevisionView = {
  export_id: string;
  state: ExportState;
  package_number: string;
  latest_revision: number;
  revision: number;
  package_id: string;
  plan_hash: string;
  order_count: number;
  total_cents: number;
  amendment: Amendment | null;
  created_at: string;
  files: RevisionFile[];
  /** The broker has it, or may have. */
  mailed: boolean;
};

/** Every revision of the export that `where` finds, oldest first. There is none before execute. */
export function selectRevisions(db: Database, where: SQL | undefined) {
  return db.execute<RevisionView>(sql`
    select exports.id as export_id, exports.state, exports.package_number, exports.revision as latest_revision,
      r.revision, r.package_id, r.plan_hash, r.order_count, r.total_cents::float8, r.amendment, r.files, r.mailed,
      coalesce(r.amendment ->> 'createdAt', iso_time(exports.executed_at)) as created_at
    from exports, export_revisions(exports) r where ${where} order by r.revision`);
}

export function packageOf({ package_id, files }: RevisionView): Pick<PackageView, "package_id" | "artifacts"> {
  return { package_id, artifacts: files.map(({ key, ...artifact }) => artifact) };
}

/** For a query on `exports`: the last revision that the broker is known to have, from its mail or from a report. */
export const heldRevision: SQL<number | null> = sql`held_revision(exports)`;

/** For a query on `exports`: the last revision that can have reached the broker, or else the latest. */
export const mailedRevision: SQL<number> = sql`coalesce(
  greatest(${heldRevision}, (select max(m.revision) from broker_mails(exports) m where m.unconfirmed_since is not null)),
  exports.revision)`;

/** For a query on `exports`: the JSON text of one revision's `Snapshot`. */
export function snapshotJson(revision: SQL | number): SQL<string | null> {
  return sql`case when ${revision} = exports.revision
    then (select s.json from export_snapshots s where s.account_id = exports.account_id and s.export_id = exports.id)
    else (select p.snapshot from past_revisions p
      where p.account_id = exports.account_id and p.export_id = exports.id and p.revision = ${revision}) end`;
}

/** For `loadHeavy`: the memory to work on a revision of the export that `where` finds. */
export function memoryForRevision(where: SQL | undefined, revision: SQL | number): SQL {
  return memoryToOpen(sql`select ${snapshotJson(revision)} from exports where ${where}`);
}
