import type { VNode } from "preact";
import { api, type Job, numberedPage, PAGE_SIZE, type Page } from "../../app/api.ts";
import { Badge } from "../../ui/badge.tsx";
import { moment, words } from "../../ui/format.ts";
import { Noted, Screen } from "../../ui/layout.tsx";
import { type Column, PagedTable } from "../../ui/table.tsx";
import { UploadOrders, UploadProducts } from "./buttons.tsx";

export function isRunning({ status }: Job): boolean {
  return status === "PENDING" || status === "PROCESSING";
}

const COLUMNS: Column<Job>[] = [
  {
    title: "File",
    cell: ({ id, fileName, type }) => (
      <Noted note={fileName && words(type)}>
        <a href={`#/uploads/${id}`}>{fileName ?? words(type)}</a>
      </Noted>
    ),
  },
  { title: "Status", cell: ({ status }) => <Badge value={status} /> },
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
