import { z } from "@hono/zod-openapi";
import { defineRoute } from "../../platform/http/route.ts";
import { found } from "../../values/errors.ts";
import { accountId, idempotencyKey, idParams } from "../../values/fields.ts";
import { sendVoidNotice } from "../amendments/void.ts";
import { exportEvent, invalidState } from "../lifecycle.ts";
import { exportKeyOf, isExport, standingColumns, updateExport } from "../queries.ts";
import { type ExportState, exportState } from "../schemas.ts";
import { exportBatches } from "../tables.ts";
import { deliverExport } from "./deliver.ts";
import { brokerStanding, mailKey, nextRound, repeatMail } from "./mails.ts";
import { withMailsCounted } from "./quota.ts";
import { isPastDeduplication } from "./send-once.ts";

const MAX_ROUNDS = 20;

export const resendBrokerMail = defineRoute({
  id: "resendBrokerMail",
  method: "post",
  path: "/api/exports/{id}/resend",
  tag: "Exports",
  summary: "Send the broker's latest mail again",
  description:
    "For a COMPLETED or voided export. It goes to the address that the broker now has, so correct that first. A FAILED export is executed again instead.",
  access: "exports:write",
  params: idParams,
  body: z.object({ accountId: accountId.optional(), idempotencyKey }),
  example: {},
  statuses: [202],
  response: z.object({ exportId: z.string(), state: exportState, revision: z.int(), recipientEmail: z.string() }),
  async handle(context) {
    const { db, params } = context;
    const rows = await db
      .select({ ...standingColumns, voided: exportBatches.voided, broker: brokerStanding })
      .from(exportBatches)
      .where(isExport(exportKeyOf(context, params.id)));
    const { broker, voided, ...batch } = found(rows, "Export batch");
    const { id: exportId, state, revision } = batch;
    if (state === "FAILED") throw invalidState(state, "Execute a FAILED export again. That sends its mail.");
    if (broker?.mail.status === "queued" || state === "EXECUTING")
      throw invalidState(state, "The mail is still going out.");
    if (!broker || (state !== "COMPLETED" && !voided))
      throw invalidState(state, `An export that is ${state} has no mail to send.`);
    const { mail, currentAddress: recipientEmail } = broker;
    if (mail.round >= MAX_ROUNDS)
      throw invalidState(state, `A mail is sent at most ${MAX_ROUNDS} times.`, { reason: "TOO_MANY_MAILS" });

    const repeats =
      mail.unconfirmedSince !== null &&
      mail.recipient === recipientEmail &&
      !isPastDeduplication(mail.unconfirmedSince);
    const requeue = repeats ? [repeatMail(db, batch, mail)] : nextRound(db, batch, mail, recipientEmail);
    const next: ExportState = voided ? state : "EXECUTING";
    const queued = mailKey({ id: mail.id, round: mail.round + (repeats ? 0 : 1) });
    return {
      body: { exportId, state: next, revision, recipientEmail },
      ...withMailsCounted(context, exportId, {
        writes: [updateExport(db, batch, { state: next }), ...requeue],
        events: [exportEvent("export.resent", exportId, { revision, recipientEmail })],
        tasks: [voided ? sendVoidNotice.with({ exportId, mail: queued }) : deliverExport.with({ exportId })],
      }),
    };
  },
});
