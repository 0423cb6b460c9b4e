import { sql } from "drizzle-orm";
import { claimOrders } from "../../orders/queries.ts";
import type { Change } from "../../platform/commit.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { claimPaps } from "../crossing/paps.ts";
import { deliverExport } from "../delivery/deliver.ts";
import { mailsFor } from "../delivery/letters.ts";
import { mailRows, replaceMails } from "../delivery/mails.ts";
import { artifactRows } from "../delivery/start.ts";
import { customsFactsOf } from "../discrepancies.ts";
import { documentsFor } from "../documents/catalogue.ts";
import { exportEvent } from "../lifecycle.ts";
import { storeOmitted } from "../messages/stored.ts";
import { plannedFields } from "../plan/fields.ts";
import type { PlanInputs } from "../plan/inputs.ts";
import type { Plan } from "../plan/plan.ts";
import { snapshotText } from "../plan/stored-snapshot.ts";
import { type ExportKey, isExport, ofExport, type Standing, updateExport } from "../queries.ts";
import { artifacts, snapshots } from "../tables.ts";
import { CHANGES_FILE, MAX_MAILED_CHANGES } from "./change-list.ts";
import type { Amendment, RevisionChange } from "./schemas.ts";
import { withdrawOrders } from "./withdrawals.ts";

/** A revision that has passed its checks. */
export interface NewRevision {
  revision: number;
  packageId: string;
  amendment: Amendment;
  inputs: PlanInputs;
  plan: Plan;
  changes: RevisionChange[];
  /** The orders that the export holds and is to give up. */
  leaving: string[];
  /** The user has found that the last mail, which was in doubt, did not arrive. */
  neverArrived: boolean;
}

/** Copies the latest revision to the past, inside the database, since a snapshot can be large. */
function keepRevision(db: Database, key: ExportKey): Statement {
  return db.execute(sql`
    insert into past_revisions (account_id, export_id, revision, package_id, plan_hash, order_count, total_cents,
      amendment, changes, snapshot, files)
    select exports.account_id, exports.id, r.revision, r.package_id, r.plan_hash, r.order_count, r.total_cents,
      r.amendment, s.changes, s.json, r.files
    from exports, export_revisions(exports) r, export_snapshots s
    where ${isExport(key)} and r.revision = exports.revision and s.account_id = exports.account_id and s.export_id = exports.id`);
}

export function storeRevision(db: Database, batch: Standing, next: NewRevision): Change {
  const { revision, packageId, amendment, inputs, plan, changes, leaving, neverArrived } = next;
  const { snapshot, summary } = plan;
  const included = new Set(summary.included_order_ids);
  const orders = inputs.orders.filter(({ id }) => included.has(id));
  const documents = [...documentsFor(snapshot), ...(changes.length > MAX_MAILED_CHANGES ? [CHANGES_FILE] : [])];
  const mails = mailRows(batch, mailsFor(snapshot, batch.packageNumber ?? "", revision), { revision });
  return {
    writes: [
      // Orders before their export, as a sync locks them.
      claimOrders(db, batch.accountId, orders, batch.id, { again: true }),
      ...(leaving.length > 0 ? withdrawOrders(db, batch, leaving) : []),
      keepRevision(db, batch),
      updateExport(db, batch, {
        ...plannedFields(inputs.request, plan),
        state: "EXECUTING",
        failureReason: null,
        revision,
        packageId,
        amendment,
        // From the catalog, since a snapshot leaves out a claim that cannot be used.
        declaredProducts: customsFactsOf(snapshot.products.flatMap(({ id }) => inputs.products.get(id) ?? [])),
        declaredCorrections: inputs.corrections,
      }),
      ...claimPaps(db, batch, snapshot.crossing),
      db
        .update(snapshots)
        .set({ json: snapshotText(plan), changes })
        .where(ofExport(snapshots, batch)),
      ...storeOmitted(db, batch, plan),
      db.delete(artifacts).where(ofExport(artifacts, batch)),
      db.insert(artifacts).values(artifactRows(batch, documents)),
      ...replaceMails(db, batch, mails, { neverArrived }),
    ],
    events: [
      exportEvent("export.amended", batch.id, {
        revision,
        reason: amendment.reason,
        changeCount: changes.length,
        customsPackageId: packageId,
        planHash: summary.planHash,
      }),
    ],
    tasks: [deliverExport.with({ exportId: batch.id })],
  };
}
