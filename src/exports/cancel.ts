import { z } from "@hono/zod-openapi";
import { and, ne } from "drizzle-orm";
import { releaseOrders } from "../orders/queries.ts";
import { defineRoute } from "../platform/http/route.ts";
import { found } from "../values/errors.ts";
import { accountId, idempotencyKey, idParams } from "../values/fields.ts";
import { exportEvent, requireState } from "./lifecycle.ts";
import { exportKeyOf, ofExport, selectStanding, updateExport } from "./queries.ts";
import { notifications } from "./tables.ts";

const CANCELLED = "CANCELLED" as const;

export const cancelExport = defineRoute({
  id: "cancelExport",
  method: "post",
  path: "/api/exports/{id}/cancel",
  tag: "Exports",
  summary: "Cancel an export that is BATCHED or FAILED",
  description: "Its orders can then go into another export.",
  access: "exports:write",
  params: idParams,
  body: z.object({ accountId: accountId.optional(), idempotencyKey }),
  example: {},
  response: z.object({
    exportId: z.string(),
    batch_id: z.string(),
    state: z.literal(CANCELLED),
    status: z.literal(CANCELLED),
  }),
  async handle(context) {
    const { db, account, params } = context;
    const batch = found(await selectStanding(db, exportKeyOf(context, params.id)), "Export batch");
    requireState(batch.state, "cancelled");
    return {
      body: { exportId: batch.id, batch_id: batch.id, state: CANCELLED, status: CANCELLED },
      writes: [
        updateExport(db, batch, { state: CANCELLED, refusal: null }),
        releaseOrders(db, account.id, batch.id),
        db
          .update(notifications)
          .set({ status: "cancelled" })
          .where(and(ofExport(notifications, batch), ne(notifications.status, "sent"))),
      ],
      events: [exportEvent("export.cancelled", batch.id)],
    };
  },
});
