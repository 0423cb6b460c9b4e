import type { VNode } from "preact";
import { api, type Job, numberedPage, PAGE_SIZE, type Page } from "../../app/api.ts";
import { Badge } from "../../ui/badge.tsx";
import { moment, words } from "../../ui/format.ts";
import { Noted, Screen } from "../../ui/layout.tsx";
import { type Column, PagedTable } from "../../ui/table.tsx";
import { UploadProducts } from "./buttons.tsx";
import { UploadOrders } from "./order-upload.tsx";

const JOB_NAMES: Record<string, string> = { store_sync: "Sync of a store", store_write_codes: "Codes for a store" };

export const jobName = ({ type }: Job): string => JOB_NAMES[type] ?? words(type);

export function isRunning({ status }: Pick<Job, "status">): boolean {
  return status === "PENDING" || status === "PROCESSING";
}

/** A job that ran to its end and skipped every row has failed, as far as its user is concerned. */
export function storedNothing({ status, reconciliation: { rowsUploaded, rowsSkipped }, result }: Job): boolean {
  return (
    status === "COMPLETED" &&
    !!rowsUploaded &&
    rowsSkipped === rowsUploaded &&
    !result.ordersCancelled &&
    !result.ordersOnHold
  );
}

export function Outcome({ job }: { job: Job }): VNode {
  return storedNothing(job) ? <Badge value="failed" label="Nothing stored" /> : <Badge value={job.status} />;
}

const COLUMNS: Column<Job>[] = [
  {
    title: "File",
    cell: (job) => (
      <Noted note={job.fileName && jobName(job)}>
        <a href={`#/uploads/${job.id}`}>{job.fileName ?? jobName(job)}</a>
      </Noted>
    ),
  },
  { title: "Status", cell: (job) => <Outcome job={job} /> },
  { title: "Started", cell: ({ createdAt }) => moment(createdAt) },
  { title: "Rows", kind: "number", cell: ({ reconciliation }) => reconciliation.rowsUploaded },
  { title: "Skipped", kind: "number", cell: ({ reconciliation }) => reconciliation.rowsSkipped },
];

async function loadJobs(cursor = "0"): Promise<Page<Job>> {
  const offset = Number(cursor);
  return numberedPage((await api.listJobs({ offset, limit: PAGE_SIZE })).jobs, offset + PAGE_SIZE);
}

export function Uploads(): VNode {
  const actions = (
    <>
      <UploadProducts />
      <UploadOrders />
    </>
  );
  return (
    <Screen title="Uploads" lead="Files that were read in, and what became of their rows." actions={actions}>
      <PagedTable
        load={loadJobs}
        isBusy={isRunning}
        columns={COLUMNS}
        empty="No uploads yet. Start with your products."
      />
    </Screen>
  );
}
