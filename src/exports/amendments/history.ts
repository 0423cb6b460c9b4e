import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import { defineRoute, originOf } from "../../platform/http/route.ts";
import { found } from "../../values/errors.ts";
import { idParams, timestamp } from "../../values/fields.ts";
import { toDollars } from "../../values/money.ts";
import { inOrder, mailQueries } from "../delivery/mails.ts";
import { type ExportKey, exportKeyOf, isExport, selectStanding } from "../queries.ts";
import { packageOf, type RevisionView, selectRevisions } from "../revisions.ts";
import { artifactResponse, exportMail } from "../schemas.ts";
import type { NotificationRow } from "../tables.ts";
import { presentArtifacts } from "../view.ts";
import { MAX_MAILED_CHANGES } from "./change-list.ts";
import { type RevisionChange, revisionChange } from "./schemas.ts";

const revisionMail = z.object({ ...exportMail.shape, kind: z.enum(["package", "void"]) }).openapi("RevisionMail");

const revision = z
  .object({
    revision: z.int(),
    customsPackageId: z.string(),
    reason: z.string().nullable().openapi({ description: "Null for the first." }),
    since: z.int().nullable(),
    createdAt: timestamp,
    planHash: z.string(),
    orderCount: z.int(),
    totalValueUsd: z.number(),
    changes: z.array(revisionChange).openapi({ description: "The first 50. With more, changes.csv has them all." }),
    changeCount: z.int(),
    artifacts: z.array(artifactResponse),
    mails: z.array(revisionMail),
  })
  .openapi("Revision");

export function presentMail(mail: NotificationRow): z.output<typeof revisionMail> {
  const { id, audience, kind, status, subject, delivery } = mail;
  return {
    id,
    audience,
    kind,
    status,
    recipient_email: mail.recipient,
    subject,
    created_at: mail.createdAt.toISOString(),
    sent_at: mail.sentAt?.toISOString() ?? null,
    error_message: mail.errorMessage,
    unconfirmed: mail.unconfirmedSince !== null,
    provider_id: mail.providerId,
    delivery,
  };
}

export function presentRevision(
  view: RevisionView,
): Omit<z.output<typeof revision>, "changes" | "changeCount" | "artifacts" | "mails"> {
  return {
    revision: view.revision,
    customsPackageId: view.package_id,
    reason: view.amendment?.reason ?? null,
    since: view.amendment?.since ?? null,
    createdAt: view.created_at,
    planHash: view.plan_hash,
    orderCount: view.order_count,
    totalValueUsd: toDollars(view.total_cents),
  };
}

/** The changes that each amendment's mail lists, and how many it has. */
export function selectChanges(db: Database, key: ExportKey) {
  const first = sql.raw(`'$[0 to ${MAX_MAILED_CHANGES - 1}]'`);
  return db.execute<{ revision: number; changes: RevisionChange[]; count: number }>(sql`
    select c.revision, jsonb_path_query_array(c.changes, ${first}) as changes, jsonb_array_length(c.changes) as count
    from exports, lateral (
      select revision, changes from past_revisions where account_id = exports.account_id and export_id = exports.id
      union all
      select exports.revision, changes from export_snapshots where account_id = exports.account_id and export_id = exports.id) c
    where ${isExport(key)} and c.changes is not null`);
}

export const listRevisions = defineRoute({
  id: "listRevisions",
  method: "get",
  path: "/api/exports/{id}/revisions",
  tag: "Exports",
  summary: "List an export's revisions, with their documents and mails",
  description: "The oldest comes first, and all are on one page. The list is empty until the export is executed.",
  access: "exports:read",
  params: idParams,
  response: z.object({ data: z.array(revision), nextCursor: z.null() }),
  async handle(context) {
    const { db, params, request } = context;
    const key = exportKeyOf(context, params.id);
    const [batches, revisions, changeLists, ...mailLists] = await context.load([
      selectStanding(db, key),
      selectRevisions(db, isExport(key)),
      selectChanges(db, key),
      ...mailQueries(db, key),
    ]);
    found(batches, "Export batch");
    const mails = inOrder(mailLists);
    const data = revisions.rows.map((view) => {
      const { changes = [], count = 0 } = changeLists.rows.find((each) => each.revision === view.revision) ?? {};
      return {
        ...presentRevision(view),
        changes,
        changeCount: count,
        artifacts: presentArtifacts(originOf(request), packageOf(view)),
        mails: mails.filter((mail) => mail.revision === view.revision).map(presentMail),
      };
    });
    return { body: { data, nextCursor: null } };
  },
});
