import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, type ExportListItem, type ExportState, PAGE_SIZE } from "../app/api.ts";
import { useLoad } from "../app/load.ts";
import { Badge } from "../ui/badge.tsx";
import { Filter } from "../ui/fields.tsx";
import { moment, money } from "../ui/format.ts";
import { Card, Noted, Screen } from "../ui/layout.tsx";
import { type Column, PagedTable } from "../ui/table.tsx";

const STATES: ExportState[] = ["BATCHED", "EXECUTING", "COMPLETED", "FAILED", "CANCELLED"];

const COLUMNS: Column<ExportListItem>[] = [
  { title: "Export", cell: ({ id, packageNumber }) => <a href={`#/exports/${id}`}>{packageNumber ?? id}</a> },
  {
    title: "Status",
    cell: ({ state, readinessState, failureReason }) => (
      <Noted note={failureReason}>
        <Badge value={state === "BATCHED" ? readinessState : state} />
      </Noted>
    ),
  },
  { title: "Planned", cell: ({ createdAt }) => moment(createdAt) },
  { title: "Orders", kind: "number", cell: ({ orderCount }) => orderCount },
  { title: "Value", kind: "number", cell: ({ totalValueUsd }) => money(totalValueUsd) },
];

const SETUP = [
  { step: "Add a warehouse", path: "settings", list: api.listWarehouses },
  { step: "Add a customs broker", path: "settings", list: api.listBrokers },
  { step: "Upload products", path: "uploads", list: api.listProducts },
  { step: "Upload orders", path: "uploads", list: api.listOrders },
];

function GettingStarted(): VNode | null {
  const { data: done } = useLoad(() =>
    Promise.all(SETUP.map(async ({ list }) => (await list({ limit: 1 })).data.length > 0)),
  );
  if (!done?.includes(false)) return null;
  return (
    <Card title="Get started" lead="Your first export needs these four things.">
      <ol class="steps">
        {SETUP.map(({ step, path }, index) => (
          <li key={step}>
            <a href={`#/${path}`}>{step}</a> {done[index] && <Badge value="completed" label="Done" />}
          </li>
        ))}
      </ol>
    </Card>
  );
}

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
      <GettingStarted />
      <PagedTable
        key={state}
        load={(cursor) => api.listExports({ state, cursor, limit: PAGE_SIZE })}
        isBusy={(row) => row.state === "EXECUTING"}
        columns={COLUMNS}
        empty={state ? "No export has this status." : "No exports yet. Pick some orders to plan the first."}
      />
    </Screen>
  );
}
