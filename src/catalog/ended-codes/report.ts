import { eq } from "drizzle-orm";
import { selectProfile } from "../../parties/queries.ts";
import { accounts } from "../../platform/auth/tables.ts";
import { newId } from "../../platform/ids.ts";
import { oneLine } from "../../platform/mail/mail.ts";
import { sendMail } from "../../platform/mail/send.ts";
import { defineTask } from "../../platform/outbox/task.ts";
import { endedCodeText } from "../../tariff/requirements.ts";
import { type AffectedProduct, presentAffected } from "./route.ts";

const CODES_ENDED = "products.codes_ended";
export const MAX_REPORTED_PRODUCTS = 100;

type Affected = { count: number; products: AffectedProduct[] };

function letterOf({ count, products }: Affected): string {
  return [
    "The US tariff schedule has changed, and some of your products have a code that it no longer holds.",
    "An export with one of them is blocked until you give it a current hsCode.",
    "",
    ...products.map(({ sku, code, successors }) => `- ${sku}: ${endedCodeText(code, successors)}`),
    ...(count > products.length ? [`- and ${count - products.length} more`] : []),
    "",
    "GET /api/tariff/affected-products lists those that are left.",
  ]
    .map(oneLine)
    .join("\n");
}

export const mailEndedCodes = defineTask<Affected & { mailId: string; to: string }>({
  kind: "catalog.mail-ended-codes",
  lane: "jobs",
  retryDelays: [10, 60, 600, 3600],
  leaseSeconds: 60,
  async run(context) {
    const { db, accountId, payload } = context;
    const [account] = await db
      .select({ id: accounts.id, mode: accounts.mode })
      .from(accounts)
      .where(eq(accounts.id, accountId));
    const subject = "Some of your products need a new tariff code";
    if (account)
      await sendMail(context, account, {
        idempotencyKey: payload.mailId,
        to: payload.to,
        subject,
        text: letterOf(payload),
      });
    return {};
  },
  // The event, the list and every plan say the same, so a lost mail loses nothing.
  onFailure: () => ({}),
});

/** Tells an account which of its products a new schedule has left without a code. A load of reference data starts it. */
export const reportEndedCodes = defineTask<Affected>({
  kind: "catalog.report-ended-codes",
  lane: "jobs",
  retryDelays: [10, 60, 600],
  leaseSeconds: 60,
  async run({ db, accountId, payload }) {
    const [profile] = await selectProfile(db, accountId);
    const to = profile?.fields.signer?.email ?? profile?.fields.exporter?.email;
    const products = payload.products.map(presentAffected);
    return {
      events: [{ type: CODES_ENDED, subjectId: accountId, payload: { count: payload.count, products } }],
      tasks: to ? [mailEndedCodes.with({ ...payload, mailId: newId("mail"), to })] : [],
    };
  },
  onFailure: () => ({}),
});
