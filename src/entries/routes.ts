import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { entryLinesOf } from "../exports/documents/invoice.ts";
import { openSnapshot } from "../exports/plan/stored-snapshot.ts";
import { exportKeyOf, isExport } from "../exports/queries.ts";
import { mailedRevision, memoryForRevision } from "../exports/revisions.ts";
import { entry } from "../exports/schemas.ts";
import { defineRoute } from "../platform/http/route.ts";
import { found } from "../values/errors.ts";
import { idParams } from "../values/fields.ts";
import { presentReport } from "./log.ts";
import { selectLog, selectReported } from "./queries.ts";
import { takeReport } from "./report.ts";
import { reportRequest } from "./schemas.ts";

export const reportEntry = defineRoute({
  id: "reportEntry",
  method: "post",
  path: "/api/exports/{id}/entry-reports",
  tag: "Entries",
  summary: "Record what the broker says of an export's entry",
  description:
    "Use it when the broker tells you by phone or mail that the entry was filed, held or released. Reports may come late or twice. A question, a hold or a refusal is mailed to the shipper.",
  access: "exports:write",
  params: idParams,
  body: reportRequest,
  example: { status: "released", entryNumber: "B76-0324527-8", dutyUsd: 36.3, feesUsd: 2.69 },
  statuses: [201],
  response: entry.shape.history.element
    .extend({
      repeated: z.boolean().openapi({ description: "It says nothing new, and changed nothing." }),
      entry: entry.pick({ status: true, entryNumber: true }).openapi({ description: "Where the entry now stands." }),
    })
    .openapi("EntryReport"),
  async handle(context) {
    const { db, params, body } = context;
    const key = exportKeyOf(context, params.id);
    const revision = body.lines?.length ? (body.revision ?? mailedRevision) : undefined;
    const bytes = revision ? memoryForRevision(isExport(key), revision) : sql`0`;
    const [batches, log] = await context.loadHeavy(context.memory, bytes, [
      selectReported(db, isExport(key), revision),
      selectLog(db, key),
    ]);
    const batch = found(batches, "Export batch");
    const lineCount = batch.snapshot ? entryLinesOf(openSnapshot(batch.snapshot)).length : 0;
    const { report, entry, change } = takeReport(context, { ...batch, lineCount }, log, body, "api");
    const standing = { status: entry.status, entryNumber: entry.entryNumber };
    return { ...change, body: { ...presentReport(report), repeated: report.repeated, entry: standing } };
  },
});
