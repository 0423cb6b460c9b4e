import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, type ExportListItem, type ExportState, PAGE_SIZE } from "../app/api.ts";
import { Badge } from "../ui/badge.tsx";
import { Filter } from "../ui/fields.tsx";
import { moment, money } from "../ui/format.ts";
import { Noted, Screen } from "../ui/layout.tsx";
import { type Column, PagedTable } from "../ui/table.tsx";
import { plain } from "../ui/wording.ts";
import { Checklist } from "./checklist/checklist.tsx";

const STATES: ExportState[] = ["BATCHED", "EXECUTING", "COMPLETED", "FAILED", "CANCELLED"];

const COLUMNS: Column<ExportListItem>[] = [
  { title: "Export", cell: ({ id, packageNumber }) => <a href={`#/exports/${id}`}>{packageNumber ?? id}</a> },
  {
    title: "Status",
    cell: ({ state, readinessState, failureReason, entryStatus }) => (
      <Noted note={failureReason && plain(failureReason)}>
        <Badge value={state === "BATCHED" ? readinessState : state} /> {entryStatus && <Badge value={entryStatus} />}
      </Noted>
    ),
  },
  { title: "Planned", cell: ({ createdAt }) => moment(createdAt) },
  { title: "Orders", kind: "number", cell: ({ orderCount }) => orderCount },
  { title: "Value", kind: "number", cell: ({ totalValueUsd }) => money(totalValueUsd) },
];

export function Exports(): VNode {
  const [state, setState] = useState<ExportState>();
  const actions = (
    <>
      <Filter choices={STATES} value={state} onChange={setState} />
      <a class="button primary" href="#/orders">
        Plan an export
      </a>
    </>
  );
  return (
    <Screen title="Exports" lead="Orders that cross the border together, on one entry." actions={actions}>
      <Checklist />
      <PagedTable
        key={state}
        load={(cursor) => api.listExports({ state, cursor, limit: PAGE_SIZE })}
        isBusy={(row) => row.state === "EXECUTING"}
        columns={COLUMNS}
        empty={state ? "No export has this status." : "No exports yet."}
      />
    </Screen>
  );
}
