import { and, eq } from "drizzle-orm";
import { findAccount } from "../../accounts/queries.ts";
import { purgeFiles } from "../../accounts/sandboxes/wipe.ts";
import { mailEndedCodes, reportEndedCodes } from "../../catalog/ended-codes/report.ts";
import { mailShipper } from "../../entries/notice.ts";
import { sendVoidNotice } from "../../exports/amendments/void.ts";
import { deliverExport, deliverReleasedExport } from "../../exports/delivery/deliver.ts";
import { mailKey, repeatMail } from "../../exports/delivery/mails.ts";
import type { Delivery } from "../../exports/delivery/package.ts";
import { isPastDeduplication } from "../../exports/delivery/send-once.ts";
import { notifyWarehouse } from "../../exports/delivery/warehouse-notice.ts";
import { executeExport } from "../../exports/execute.ts";
import { ofExport, touchExport } from "../../exports/queries.ts";
import { notifications } from "../../exports/tables.ts";
import { reauditTask } from "../../parcel-audit/audit/run.ts";
import type { Caller } from "../../platform/auth/admit.ts";
import { FULL_GRANT } from "../../platform/auth/keys.ts";
import { SCOPES } from "../../platform/auth/scopes.ts";
import { type Change, commit } from "../../platform/commit.ts";
import { mustChange } from "../../platform/db/sql.ts";
import type { RouteContext } from "../../platform/http/route.ts";
import type { OutboxRow } from "../../platform/outbox/tables.ts";
import { AppError } from "../../values/errors.ts";
import { type Round, sendWebhook } from "../../webhooks/delivery/send.ts";
import { isDelivery } from "../../webhooks/queries.ts";
import { deliveries } from "../../webhooks/tables.ts";
import { finishErasure } from "../data/erase.ts";
import { applyRetention } from "../data/retention.ts";

// A dead task's failure is on record, and its user may have acted on that. So only a kind that is listed here is
// started again, and only if what it worked on still stands as the failure left it.

type Context = RouteContext<"operator">;
type Revival = (context: Context, task: OutboxRow) => Promise<Change> | Change;

export function notRetried(message: string): AppError {
  return new AppError(409, "TASK_NOT_RETRIED", message);
}

const asItWas = (_context: Context, { kind, lane, payload }: OutboxRow): Change => ({
  tasks: [{ kind, lane, payload }],
});

/** What the account's own execute does, with all of its checks, and never with `resendBrokerMail`. */
const executeAgain: Revival = async (context, { accountId, payload }) => {
  const account = await findAccount(context.db, accountId ?? "");
  if (account.accessLevel === "disabled") throw notRetried("The account is disabled.");
  const { id, tenantId, name, mode } = account;
  const key = { id: "operator", scopes: SCOPES, grant: FULL_GRANT, rateLimit: 0 };
  const caller: Caller = {
    account: { id, tenantId, name, mode },
    quotas: account,
    key: { ...key, memberId: null, boundTo: null, byToken: false },
  };
  const body = { accountId: id, batchId: (payload as Delivery).exportId };
  const reply = await executeExport.handle({ ...context, ...caller, body });
  if (reply instanceof Response) throw new Error("Execute answers with JSON.");
  if (!("error" in reply)) return reply;
  await commit(context, id, reply);
  throw reply.error;
};

/** The same letter under the same key. */
const queueNoticeAgain: Revival = async (context, task) => {
  const { db } = context;
  const { exportId, mail: awaited } = task.payload as Delivery;
  const key = { accountId: task.accountId ?? "", id: exportId };
  const mails = await db.select().from(notifications).where(ofExport(notifications, key));
  const mail = mails.find((each) => mailKey(each) === awaited);
  if (mail?.status !== "failed" || mail.delivery) throw notRetried("The mail has since been sent or replaced.");
  if (isPastDeduplication(mail.unconfirmedSince)) {
    throw notRetried("The mail may have gone out too long ago for the provider to recognise a repeat.");
  }
  const writes = [touchExport(db, key), repeatMail(db, key, mail)];
  return { writes, ...asItWas(context, task) };
};

const sendWebhookAgain: Revival = async (context, task) => {
  const { db } = context;
  const { deliveryId, round } = task.payload as Round;
  const stillFailed = and(
    isDelivery(task.accountId ?? "", deliveryId),
    eq(deliveries.round, round),
    eq(deliveries.status, "failed"),
  );
  if ((await db.$count(deliveries, stillFailed)) === 0) throw notRetried("It has since been redelivered or removed.");
  const pending = { status: "pending", failureReason: null, nextAttemptAt: new Date() } as const;
  const reopen = mustChange(db, "delivery changed", db.update(deliveries).set(pending).where(stillFailed));
  return { writes: [reopen], ...asItWas(context, task) };
};

const REPEATABLE = [
  purgeFiles,
  finishErasure,
  applyRetention,
  reportEndedCodes,
  mailEndedCodes,
  mailShipper,
  reauditTask,
];

const REVIVALS = new Map<string, Revival>([
  [deliverExport.kind, executeAgain],
  [deliverReleasedExport.kind, executeAgain],
  [sendVoidNotice.kind, queueNoticeAgain],
  [notifyWarehouse.kind, queueNoticeAgain],
  [sendWebhook.kind, sendWebhookAgain],
  ...REPEATABLE.map(({ kind }): [string, Revival] => [kind, asItWas]),
]);

/** The change that starts a dead task's work again. */
export async function revive(context: Context, task: OutboxRow): Promise<Change> {
  const revival = REVIVALS.get(task.kind);
  if (revival) return revival(context, task);
  throw notRetried(`A dead ${task.kind} task cannot be started again. Its user sees the failure, and can ask anew.`);
}
