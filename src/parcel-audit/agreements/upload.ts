import { z } from "@hono/zod-openapi";
import { and, eq, gt, inArray, max } from "drizzle-orm";
import { defineJob, markReplayed } from "../../jobs/define.ts";
import type { JobContext, Step } from "../../jobs/run.ts";
import { jobAccepted } from "../../jobs/schemas.ts";
import { openUpload, tableUpload } from "../../jobs/upload/form.ts";
import { insertRows } from "../../platform/db/sql.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { auditShipments } from "../audit/run.ts";
import { shipments } from "../audit/tables.ts";
import { selectCurrentAgreements } from "./queries.ts";
import { agreementHeader, isAgreement, readAgreements } from "./read.ts";
import { agreements } from "./tables.ts";

/** Once the agreements are stored: their carriers, and the last of their shipments that was audited again. */
type Cursor = { carriers: string[]; after: number };

type AgreementJob = JobContext<unknown, Cursor>;

const SHIPMENTS_PER_STEP = 500;

async function storeVersions(job: AgreementJob): Promise<Step<Cursor>> {
  const { db, accountId } = job;
  const table = await openUpload(job, job.file, isAgreement);
  const { drafts, rows } = await readAgreements(table);
  const latest = await db
    .select({ carrier: agreements.carrier, version: max(agreements.version) })
    .from(agreements)
    .where(eq(agreements.accountId, accountId))
    .groupBy(agreements.carrier);
  const versions = new Map(latest.map(({ carrier, version }) => [carrier, version]));
  const stored = drafts.map((draft) => {
    const version = (versions.get(draft.carrier) ?? 0) + 1;
    versions.set(draft.carrier, version);
    return { ...draft, id: crypto.randomUUID(), version };
  });
  return {
    cursor: { carriers: drafts.map((draft) => draft.carrier), after: 0 },
    progress: 0.1,
    counts: { rowsUploaded: rows },
    result: {
      agreements: stored.map(({ terms, ...cover }) => ({ ...cover, termCount: terms.length })),
      file: { ...table.layout, ...agreementHeader(table.head).describe() },
    },
    writes: [
      insertRows(
        db,
        agreements,
        stored.map((each) => ({ ...each, accountId, jobId: job.id })),
      ),
    ],
  };
}

async function* auditAgain(job: AgreementJob, { carriers, after }: Cursor): AsyncGenerator<Step<Cursor>> {
  const { db, accountId } = job;
  const current = await selectCurrentAgreements(db, accountId);
  const affected = and(eq(shipments.accountId, accountId), inArray(shipments.carrier, carriers));
  const total = await db.$count(shipments, affected);
  for (let last = after; ; ) {
    const page = await db
      .select({ id: shipments.id, seq: shipments.seq })
      .from(shipments)
      .where(and(affected, gt(shipments.seq, last)))
      .orderBy(shipments.seq)
      .limit(SHIPMENTS_PER_STEP);
    if (page.length === 0) return;
    last = Math.max(...page.map(({ seq }) => seq));
    const progress = 0.1 + (0.9 * ((job.report.counts.shipmentsAudited ?? 0) + page.length)) / total;
    yield { ...(await auditShipments(job, page, current)), cursor: { carriers, after: last }, progress };
  }
}

export const agreementJob = defineJob<object, Cursor>({
  type: "carrier_agreement_upload",
  family: "upload",
  async *run(job) {
    if (!job.cursor) yield await storeVersions(job);
    if (job.cursor) yield* auditAgain(job, job.cursor);
    return {};
  },
});

export const uploadAgreement = defineRoute({
  id: "enqueueCarrierAgreementUpload",
  method: "post",
  path: "/api/carrier/agreements/upload",
  tag: "Uploads",
  summary: "Upload a carrier agreement",
  description: "It is stored as a new version, and the carrier's shipments are audited again.",
  access: "ship:upload",
  upload: tableUpload(z.object({})),
  statuses: [202],
  response: jobAccepted.extend({ fileName: z.string() }),
  errors: [409, 415],
  async handle(context) {
    const { file } = context.body;
    agreementHeader((await openUpload(context, file, isAgreement)).head);
    const queued = await agreementJob.enqueue(context, { input: {}, file, onDuplicate: "refuse" });
    return { ...queued, body: { ...queued.body, fileName: file.name } };
  },
  finish: markReplayed,
});
