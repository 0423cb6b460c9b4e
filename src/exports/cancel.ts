import { z } from "@hono/zod-openapi";
import { and, ne } from "drizzle-orm";
import { releaseOrders } from "../orders/queries.ts";
import { defineRoute } from "../platform/http/route.ts";
import { found } from "../values/errors.ts";
import { accountId, idempotencyKey, idParams } from "../values/fields.ts";
import { brokerHasNoMail } from "./amendments/schemas.ts";
import { withdrawOrders } from "./amendments/withdrawals.ts";
import { type BrokerStanding, brokerStanding } from "./delivery/mails.ts";
import { exportEvent, invalidState, requireState } from "./lifecycle.ts";
import { exportKeyOf, isExport, ofExport, standingColumns, updateExport } from "./queries.ts";
import { exportBatches, notifications } from "./tables.ts";

const CANCELLED = "CANCELLED" as const;

/** Cancelling tells the broker nothing, so the broker must have nothing. */
function requireUnknownTo({ heldRevision, mail }: BrokerStanding, hasNoMail: boolean): void {
  if (heldRevision !== null) {
    const message = `The broker has revision ${heldRevision} of this export. Void it, which tells the broker.`;
    throw invalidState("FAILED", message, { reason: "BROKER_HAS_PACKAGE" });
  }
  if (mail.unconfirmedSince && !hasNoMail) {
    const message = `The mail to ${mail.recipient} may have arrived. Void the export, which tells the broker. Or ask the broker, and if nothing arrived, cancel with brokerHasNoMail: true.`;
    throw invalidState("FAILED", message, { reason: "BROKER_MAIL_UNCONFIRMED" });
  }
}

export const cancelExport = defineRoute({
  id: "cancelExport",
  method: "post",
  path: "/api/exports/{id}/cancel",
  tag: "Exports",
  summary: "Cancel an export that is BATCHED or FAILED",
  description:
    "Its orders can then go into another export. The broker is not told, so void an export that the broker has.",
  access: "exports:write",
  params: idParams,
  body: z.object({ accountId: accountId.optional(), brokerHasNoMail, idempotencyKey }),
  example: {},
  response: z.object({
    exportId: z.string(),
    batch_id: z.string(),
    state: z.literal(CANCELLED),
    status: z.literal(CANCELLED),
  }),
  async handle(context) {
    const { db, account, params, body } = context;
    const rows = await db
      .select({ ...standingColumns, broker: brokerStanding })
      .from(exportBatches)
      .where(isExport(exportKeyOf(context, params.id)));
    const { broker, ...batch } = found(rows, "Export batch");
    requireState(batch.state, "cancelled");
    if (broker) requireUnknownTo(broker, body.brokerHasNoMail ?? false);
    // The broker may be mistaken, so the next package with these orders will name this one.
    const inDoubt = Boolean(broker?.mail.unconfirmedSince);
    return {
      body: { exportId: batch.id, batch_id: batch.id, state: CANCELLED, status: CANCELLED },
      writes: [
        updateExport(db, batch, { state: CANCELLED, refusal: null }),
        ...(inDoubt ? withdrawOrders(db, batch) : [releaseOrders(db, account.id, batch.id)]),
        db
          .update(notifications)
          .set({ status: "cancelled" })
          .where(and(ofExport(notifications, batch), ne(notifications.status, "sent"))),
      ],
      events: [exportEvent("export.cancelled", batch.id, inDoubt ? { brokerHasNoMail: true } : {})],
    };
  },
});
