import { eq } from "drizzle-orm";
import type { Account } from "../../platform/auth/admit.ts";
import { accounts } from "../../platform/auth/tables.ts";
import type { TaskContext } from "../../platform/outbox/task.ts";
import { found } from "../../values/errors.ts";
import { buildInvoice, type Invoice } from "../documents/invoice.ts";
import { type ExportKey, ofExport, selectStanding } from "../queries.ts";
import { type ArtifactRow, artifacts, type NotificationRow, notifications, snapshots } from "../tables.ts";

export type DeliveryContext = TaskContext<{ exportId: string }>;

/** An executed export, as the tasks that deliver it see it. */
export interface CustomsPackage {
  key: ExportKey;
  account: Pick<Account, "id" | "mode">;
  invoice: Invoice;
  files: ArtifactRow[];
  mails: Partial<Record<NotificationRow["audience"], NotificationRow>>;
}

// Quick at first for a hiccup, about nine minutes in all: a truck is waiting, and its user should hear of a failure.
export const MAIL_RETRY_DELAYS = [1, 2, 5, 10, 20, 60, 120, 300];

export function exportKeyOf({ accountId, payload }: DeliveryContext): ExportKey {
  return { accountId, id: payload.exportId };
}

export async function loadPackage(context: DeliveryContext): Promise<CustomsPackage> {
  const { db } = context;
  const key = exportKeyOf(context);
  const [owners, batches, stored, files, mails] = await context.load([
    db.select({ id: accounts.id, mode: accounts.mode }).from(accounts).where(eq(accounts.id, key.accountId)),
    selectStanding(db, key),
    db.select({ json: snapshots.json }).from(snapshots).where(ofExport(snapshots, key)),
    db.select().from(artifacts).where(ofExport(artifacts, key)).orderBy(artifacts.position),
    db.select().from(notifications).where(ofExport(notifications, key)),
  ]);
  const { packageId, packageNumber, executedAt, planHash } = found(batches, "Export batch");
  if (!packageId || !packageNumber || !executedAt) throw new Error(`Export ${key.id} has no package.`);
  const identity = {
    exportId: key.id,
    packageId,
    number: packageNumber,
    date: executedAt.toISOString().slice(0, 10),
    planHash,
  };
  return {
    key,
    account: found(owners, "Account"),
    invoice: buildInvoice(JSON.parse(found(stored, "Snapshot").json), identity),
    files,
    mails: Object.fromEntries(mails.map((mail) => [mail.audience, mail])),
  };
}
