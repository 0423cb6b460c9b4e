import type { VNode } from "preact";
import { api, type Job, type JobRowNote, PAGE_SIZE } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { moment, words } from "../../ui/format.ts";
import { Card, Facts, Screen } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { type Column, PagedTable } from "../../ui/table.tsx";
import { plain } from "../../ui/wording.ts";
import { isRunning, jobName, Outcome, storedNothing } from "./list.tsx";

const NOTE_COLUMNS: Column<JobRowNote>[] = [
  { title: "Row", cell: ({ row }) => (row === null ? "Whole file" : `Row\u00a0${row}`) },
  { title: "Item", cell: ({ key }) => key },
  { title: "Problem", cell: ({ message }) => plain(message) },
];

/** Those counts of a job's result that say what was stored. */
const STORED = [
  "productsCreated",
  "productsUpdated",
  "ordersStored",
  "ordersOnHold",
  "ordersCancelled",
  "ordersSkipped",
  "shipmentsAudited",
  "variantsWritten",
  "variantsUnchanged",
  "variantsRefused",
];

const RESULT_PAGES: Record<string, string> = {
  catalog_upload: "workbench",
  order_upload: "orders",
  ship_upload: "findings",
  carrier_agreement_upload: "findings",
  store_sync: "stores",
  store_write_codes: "stores",
};

function figuresOf({ reconciliation: { rowsUploaded, rowsSkipped }, result }: Job): Record<string, string> {
  const counts = [
    ["Rows read", rowsUploaded],
    ["Rows skipped", rowsSkipped],
    ...STORED.map((name) => [words(name.replace(/[A-Z]/g, "_$&")), result[name]]),
  ];
  return Object.fromEntries(
    counts.flatMap(([label, value]) => (typeof value === "number" ? [[label, value.toLocaleString("en-US")]] : [])),
  );
}

function commonestCause({ skippedRows: { counts, sample } }: Job): string | undefined {
  // Such a row was skipped for another row's fault.
  const causes = sample.filter(({ reason }) => reason !== "ORDER_INCOMPLETE");
  return causes.sort((a, b) => (counts[b.reason] ?? 0) - (counts[a.reason] ?? 0))[0]?.message;
}

function Notes({ title, job, list }: { title: string; job: Job; list: typeof api.listJobWarnings }): VNode {
  const { id } = job;
  // A store has no rows.
  const columns = job.type.startsWith("store_") ? NOTE_COLUMNS.slice(1) : NOTE_COLUMNS;
  return (
    <Card title={title}>
      <PagedTable load={(cursor) => list({ id, cursor, limit: PAGE_SIZE })} columns={columns} empty="None." />
    </Card>
  );
}

function Report({ job }: { job: Job }): VNode {
  const { error, skippedRows, warnings } = job;
  const hasAny = (counts: object): boolean => !isRunning(job) && Object.keys(counts).length > 0;
  return (
    <>
      <p class="standing" role="status">
        <Outcome job={job} /> {error ? plain(error) : `${jobName(job)}, started ${moment(job.createdAt)}`}
      </p>
      {storedNothing(job) && (
        <p class="notice bad" role="alert">
          Nothing was stored, because no row could be used. {plain(commonestCause(job) ?? "")}
        </p>
      )}
      {job.result.dryRun === true && <p class="notice">This was a trial, so nothing was written.</p>}
      {isRunning(job) && <progress aria-label="Progress" max={100} value={job.progress} />}
      <Facts figures of={figuresOf(job)} />
      {hasAny(skippedRows.counts) && (
        <Notes title={job.fileName ? "Skipped rows" : "Skipped"} job={job} list={api.listJobSkippedRows} />
      )}
      {hasAny(warnings) && <Notes title="Warnings" job={job} list={api.listJobWarnings} />}
    </>
  );
}

export function UploadDetail({ id }: { id: string }): VNode {
  const state = useLoad<Job>(() => api.getJobById({ id }), { pollWhile: isRunning });
  const results = state.data?.status === "COMPLETED" && !storedNothing(state.data) && RESULT_PAGES[state.data.type];
  const actions = results && (
    <a class="button primary" href={`#/${results}`}>
      See the {results}
    </a>
  );
  return (
    <Screen
      title={state.data ? (state.data.fileName ?? jobName(state.data)) : "Upload"}
      back={["uploads", "Uploads"]}
      actions={actions}
    >
      <Loaded state={state}>{(job) => <Report job={job} />}</Loaded>
    </Screen>
  );
}
