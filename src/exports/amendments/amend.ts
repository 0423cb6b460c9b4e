import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { defineRoute } from "../../platform/http/route.ts";
import { newId } from "../../platform/ids.ts";
import { today } from "../../tariff/duty/data-notices.ts";
import { found } from "../../values/errors.ts";
import { idParams } from "../../values/fields.ts";
import { brokerStanding } from "../delivery/mails.ts";
import { withMailsCounted } from "../delivery/quota.ts";
import { wasFiled } from "../entry.ts";
import { groupsOf, messageGroup } from "../messages/groups.ts";
import { requestIn, toPlanInputs } from "../plan/inputs.ts";
import { buildPlan } from "../plan/plan.ts";
import { loadPlan } from "../plan/queries.ts";
import { openLazily } from "../plan/stored-snapshot.ts";
import { exportKeyOf, isExport, standingColumns } from "../queries.ts";
import { heldRevision, snapshotJson } from "../revisions.ts";
import { exportState, planSummary } from "../schemas.ts";
import { exportBatches } from "../tables.ts";
import { changesBetween } from "./changes.ts";
import { carriedOver, causesOf, requireAdded, requireAmendable, requireSendable } from "./checks.ts";
import { withOwnOrdersFree } from "./held-orders.ts";
import { amendedOrderIds, amendedRequest, amendmentBody } from "./request.ts";
import { revisionChange } from "./schemas.ts";
import { storeRevision } from "./store.ts";

const MAX_LISTED_CHANGES = 1000;

const amended = z
  .object({
    exportId: z.string(),
    revision: z.int().openapi({ description: "For a dry run, the number that it would get." }),
    dryRun: z.boolean(),
    state: exportState,
    customsPackageId: z.string().nullable().openapi({ description: "The revision's own. Null for a dry run." }),
    since: z.int().openapi({ description: "The revision that the broker has, from which the changes are counted." }),
    changes: z.array(revisionChange).openapi({ description: "The first 1,000." }),
    changeCount: z.int(),
    warnings: z.array(z.string()),
    recipientEmail: z.string(),
    entryDate: z.string().openapi({ description: "The day whose duty rates apply." }),
    entryWasFiled: z.boolean().openapi({ description: "If so, the mail says that the entry itself needs correcting." }),
    ...planSummary.pick({ planHash: true, readinessState: true, totals: true, validationMessages: true }).shape,
    messageGroups: z.array(messageGroup),
  })
  .openapi("AmendedExport");

const amendableColumns = {
  ...standingColumns,
  entry: exportBatches.entry,
  broker: brokerStanding,
  heldSnapshot: snapshotJson(heldRevision),
  orderIds: sql<string[]>`exports.request -> 'orderIds'`,
  /** Execute made sure of the duty as of this day. */
  executedOn: sql<string>`(exports.executed_at at time zone 'America/New_York')::date::text`,
};

export const amendExport = defineRoute({
  id: "amendExport",
  method: "post",
  path: "/api/exports/{id}/amendments",
  tag: "Exports",
  summary: "Correct an export that the broker has",
  description:
    "Correct the orders or products first. This makes a numbered revision from them, checks it as a plan is checked, and mails the broker what changed. The export is EXECUTING until that mail is out. Pass dryRun to see the changes without sending them.",
  access: "exports:write",
  params: idParams,
  body: amendmentBody,
  example: { reason: "The hoodie's origin was wrong." },
  statuses: [201, 200],
  response: amended,
  conflictDetails: ({ revision }) => ({ revision }),
  async handle(context) {
    const { db, account, params, body } = context;
    const key = exportKeyOf(context, params.id);
    const alsoLoads = sql`(select octet_length(${amendableColumns.heldSnapshot}) from exports where ${isExport(key)})`;
    const amendable = db.select(amendableColumns).from(exportBatches).where(isExport(key));
    const [batches, rows] = await loadPlan(context, account.id, { ...amendedRequest(key, body), alsoLoads }, amendable);
    const batch = found(batches, "Export batch");
    const since = requireAmendable(batch, batch.broker, body);
    const request = requestIn(rows, undefined, amendedOrderIds(batch.orderIds, body));
    const entryDate = request.entryDate ?? (body.entryDate === null ? today() : batch.executedOn);
    const inputs = withOwnOrdersFree(toPlanInputs(account, { ...request, entryDate }, rows), batch.id, batch.entry);
    const plan = buildPlan(inputs);
    requireAdded(batch, plan, body);

    const held = openLazily(batch.heldSnapshot ?? "null");
    const changes = changesBetween(held, plan.snapshot, causesOf(plan));
    const { planHash, readinessState, totals, validationMessages, excluded_order_ids } = plan.summary;
    const revision = batch.revision + 1;
    const answer = {
      exportId: batch.id,
      revision,
      dryRun: body.dryRun,
      since,
      changes: changes.slice(0, MAX_LISTED_CHANGES),
      changeCount: changes.length,
      warnings: carriedOver(held, plan.snapshot, changes),
      recipientEmail: plan.snapshot.broker.email,
      entryDate,
      entryWasFiled: wasFiled(batch.entry),
      planHash,
      readinessState,
      totals,
      validationMessages,
      messageGroups: groupsOf(plan.summary),
    };
    if (body.dryRun) return { status: 200, body: { ...answer, state: batch.state, customsPackageId: null } };

    requireSendable(batch, since, plan, changes, body);
    const packageId = newId("cp");
    return {
      body: { ...answer, state: "EXECUTING" as const, customsPackageId: packageId },
      ...withMailsCounted(
        context,
        batch.id,
        storeRevision(db, batch, {
          revision,
          packageId,
          amendment: { reason: body.reason, since, createdAt: new Date().toISOString() },
          inputs,
          plan,
          changes,
          leaving: [...body.removeOrderIds, ...excluded_order_ids],
          neverArrived: body.brokerHasNoMail ?? false,
        }),
      ),
    };
  },
});
