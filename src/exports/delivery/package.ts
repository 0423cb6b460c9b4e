import { eq, sql } from "drizzle-orm";
import type { Account } from "../../platform/auth/admit.ts";
import { accounts } from "../../platform/auth/tables.ts";
import type { TaskContext } from "../../platform/outbox/task.ts";
import { found } from "../../values/errors.ts";
import type { RevisionChange } from "../amendments/schemas.ts";
import { selectWithdrawals, type Withdrawal } from "../amendments/withdrawals.ts";
import { buildInvoice, headingOf, type Invoice, type InvoiceHeading } from "../documents/invoice.ts";
import { memoryToOpen, openSnapshot } from "../plan/stored-snapshot.ts";
import { type ExportKey, isExport, ofExport, standingColumns } from "../queries.ts";
import { heldRevision } from "../revisions.ts";
import {
  type ArtifactRow,
  artifacts,
  type ExportRow,
  exportBatches,
  type NotificationRow,
  notifications,
  snapshots,
} from "../tables.ts";

export interface Delivery {
  exportId: string;
  /** For a task that sends one mail: its `mailKey`. Earlier releases left it out. */
  mail?: string;
}

export type DeliveryContext = TaskContext<Delivery>;

/** An executed export's latest revision, as the tasks that deliver it see it. */
export interface CustomsPackage extends Pick<ExportRow, "revision" | "amendment" | "voided" | "entry"> {
  key: ExportKey;
  account: Pick<Account, "id" | "mode">;
  invoice: InvoiceHeading;
  changes: RevisionChange[];
  withdrawals: Withdrawal[];
  heldRevision: number | null;
  /** The warehouse may not have heard of the amendment that this one replaces. */
  missedNotice: boolean;
  files: ArtifactRow[];
  mails: Partial<Record<NotificationRow["audience"], NotificationRow>>;
}

// Quick at first for a hiccup, about nine minutes in all: a truck is waiting, and its user should hear of a failure.
export const MAIL_RETRY_DELAYS = [1, 2, 5, 10, 20, 60, 120, 300];

export function exportKeyOf({ accountId, payload }: DeliveryContext): ExportKey {
  return { accountId, id: payload.exportId };
}

const missedNotice = sql<boolean>`exists (
  select from past_notifications p where p.account_id = exports.account_id and p.export_id = exports.id
    and p.audience = 'warehouse' and p.status <> 'sent' and p.revision > 1
    and p.revision = (exports.amendment ->> 'since')::int)`;

/** With the whole invoice, which the caller should let go before it sends a mail. */
export async function loadWithInvoice(context: DeliveryContext): Promise<[CustomsPackage, Invoice]> {
  const { db, memory } = context;
  const key = exportKeyOf(context);
  const { amendment, voided, entry } = exportBatches;
  const bytes = memoryToOpen(db.select({ json: snapshots.json }).from(snapshots).where(ofExport(snapshots, key)));
  const [owners, batches, stored, files, mails, withdrawals] = await context.loadHeavy(memory, bytes, [
    db.select({ id: accounts.id, mode: accounts.mode }).from(accounts).where(eq(accounts.id, key.accountId)),
    db
      .select({ ...standingColumns, amendment, voided, entry, heldRevision, missedNotice })
      .from(exportBatches)
      .where(isExport(key)),
    db.select({ json: snapshots.json, changes: snapshots.changes }).from(snapshots).where(ofExport(snapshots, key)),
    db.select().from(artifacts).where(ofExport(artifacts, key)).orderBy(artifacts.position),
    db.select().from(notifications).where(ofExport(notifications, key)),
    selectWithdrawals(db, key),
  ]);
  const batch = found(batches, "Export batch");
  const { packageId, packageNumber, executedAt, planHash, revision } = batch;
  if (!packageId || !packageNumber || !executedAt) throw new Error(`Export ${key.id} has no package.`);
  const identity = {
    exportId: key.id,
    packageId,
    number: packageNumber,
    date: executedAt.toISOString().slice(0, 10),
    planHash,
    revision,
  };
  const { json, changes } = found(stored, "Snapshot");
  const invoice = buildInvoice(openSnapshot(json), identity);
  const customsPackage = {
    ...batch,
    key,
    account: found(owners, "Account"),
    invoice: headingOf(invoice),
    changes: changes ?? [],
    withdrawals: withdrawals.rows,
    files,
    mails: Object.fromEntries(mails.map((mail) => [mail.audience, mail])),
  };
  return [customsPackage, invoice];
}

export async function loadPackage(context: DeliveryContext): Promise<CustomsPackage> {
  return (await loadWithInvoice(context))[0];
}

/** Without the snapshot, which may be what made the task fail. */
export async function loadMail(
  context: DeliveryContext,
  audience: NotificationRow["audience"],
): Promise<NotificationRow | undefined> {
  const mails = await context.db
    .select()
    .from(notifications)
    .where(ofExport(notifications, exportKeyOf(context)));
  return mails.find((mail) => mail.audience === audience);
}
