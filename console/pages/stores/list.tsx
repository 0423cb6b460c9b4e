import type { VNode } from "preact";
import { api, type Store } from "../../app/api.ts";
import { Badge } from "../../ui/badge.tsx";
import { count, joined, moment } from "../../ui/format.ts";
import { Noted, Screen } from "../../ui/layout.tsx";
import { type Column, PagedTable } from "../../ui/table.tsx";
import { ConnectStore } from "./connect.tsx";

export function Standing({ store: { status, syncing, error } }: { store: Store }): VNode {
  if (syncing) return <Badge value="processing" label="Syncing" />;
  if (status === "unauthorized") return <Badge value="error" label="No access" />;
  if (status === "paused") return <Badge value="on_hold" label="Paused" />;
  return error ? <Badge value="failed" label="Sync failed" /> : <Badge value="active" label="Connected" />;
}

export const lastSyncOf = ({ lastSyncAt }: Store): string => (lastSyncAt ? moment(lastSyncAt) : "Not yet");

const COLUMNS: Column<Store>[] = [
  {
    title: "Store",
    cell: ({ id, name, shop }) => (
      <Noted note={shop}>
        <a href={`#/stores/${id}`}>{name}</a>
      </Noted>
    ),
  },
  { title: "Status", cell: (store) => <Standing store={store} /> },
  { title: "Last sync", cell: lastSyncOf },
  {
    title: "Problems",
    cell: ({ problems: { errors, warnings } }) =>
      joined([errors > 0 && count(errors, "error"), warnings > 0 && count(warnings, "warning")]) || "None",
  },
];

export function Stores(): VNode {
  return (
    <Screen title="Stores" lead="A connected store sends its products and orders by itself." actions={<ConnectStore />}>
      <PagedTable
        load={(cursor) => api.listStores({ cursor })}
        isBusy={({ syncing }) => syncing}
        columns={COLUMNS}
        empty="No store is connected. Connect Shopify, and you need not upload its files any more."
      />
    </Screen>
  );
}
