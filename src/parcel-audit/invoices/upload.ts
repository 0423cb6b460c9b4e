import { z } from "@hono/zod-openapi";
import { DATE_ORDERS } from "../../formats/table/dates.ts";
import { defineJob, markReplayed } from "../../jobs/define.ts";
import { type Group, type ImportCursor, importFile } from "../../jobs/import.ts";
import type { Effects, JobContext } from "../../jobs/run.ts";
import { jobAccepted } from "../../jobs/schemas.ts";
import { openUpload, tableUpload } from "../../jobs/upload/form.ts";
import type { Caller } from "../../platform/auth/admit.ts";
import { requireAdapter } from "../../platform/auth/permissions.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { invalidField } from "../../values/errors.ts";
import { choice, currency, text } from "../../values/fields.ts";
import type { Agreement } from "../agreements/agreement.ts";
import { selectCurrentAgreements } from "../agreements/queries.ts";
import { auditShipments } from "../audit/run.ts";
import { derivedUuid } from "../records.ts";
import { ADAPTER_IDS, ADAPTERS, type AdapterId, detectAdapter, type InvoiceOptions, invoiceReader } from "./read.ts";
import type { InvoiceRow } from "./row.ts";

async function store(job: JobContext<unknown>, groups: Group<InvoiceRow>[], agreements: Agreement[]): Promise<Effects> {
  const arrivals = groups.map(({ key, rows }) => ({
    id: derivedUuid(job.accountId, key),
    rows: rows.map(({ row, data }) => ({ ...data, line: row })),
  }));
  const skipped = groups.flatMap(({ key, rows }) =>
    rows.flatMap(({ row, data: { problem } }) => (problem ? { ...problem, row, key } : [])),
  );
  return { ...(await auditShipments(job, arrivals, agreements)), skipped };
}

export const invoiceJob = defineJob<InvoiceOptions, ImportCursor>({
  type: "ship_upload",
  family: "upload",
  async *run(job) {
    // An account's uploads run one at a time, so no agreement arrives meanwhile.
    const agreements = await selectCurrentAgreements(job.db, job.accountId);
    yield* importFile(job, {
      accepts: (head) => ADAPTERS[job.input.adapter].find(head) !== undefined,
      reader: (table) => invoiceReader(table, job.input),
      store: (groups) => store(job, groups, agreements),
    });
    return {};
  },
});

function namedAdapter(caller: Caller, name: string): AdapterId {
  requireAdapter(caller, "invoice", [name]);
  const adapter = ADAPTER_IDS.find((id) => id === name);
  if (adapter) return adapter;
  throw invalidField("adapter_id", `Use ${ADAPTER_IDS.join(", ")}, or leave it out to have the format detected.`);
}

const form = z.object({
  adapter_id: text(100)
    .toLowerCase()
    .optional()
    .openapi({ description: `One of ${ADAPTER_IDS.join(", ")}. By default it is detected from the file.` }),
  currency: currency
    .optional()
    .openapi({ description: "For a file that names none. By default, that of the agreement." }),
  dateOrder: choice(DATE_ORDERS)
    .optional()
    .openapi({ description: "Needed only when a date such as 01/02/2026 could be read both ways." }),
});

export const uploadInvoice = defineRoute({
  id: "enqueueShipUpload",
  method: "post",
  path: "/api/ship/upload",
  tag: "Uploads",
  summary: "Upload a carrier's invoice to be audited",
  description:
    "Takes a UPS or FedEx billing file, or a plain file with one row per charge. When the job has completed, GET /api/ship/findings lists the overcharges.",
  access: "ship:upload",
  upload: tableUpload(form),
  statuses: [202],
  response: jobAccepted.extend({ fileName: z.string(), adapterId: z.enum(ADAPTER_IDS) }),
  errors: [409, 415],
  async handle(context) {
    const { file, fields } = context.body;
    const named = fields.adapter_id ? namedAdapter(context, fields.adapter_id) : undefined;
    const { head } = await openUpload(context, file, (rows) => detectAdapter(rows) !== undefined);
    // A file of no known kind is told what it lacks to be a plain one.
    const adapter = named ?? detectAdapter(head) ?? "plain-csv";
    ADAPTERS[adapter].require(head);
    requireAdapter(context, "invoice", [adapter]);
    const input = { adapter, currency: fields.currency, dateOrder: fields.dateOrder };
    const queued = await invoiceJob.enqueue(context, { input, file, onDuplicate: "refuse" });
    return { ...queued, body: { ...queued.body, fileName: file.name, adapterId: adapter } };
  },
  finish: markReplayed,
});
