import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, type Order, PAGE_SIZE } from "../app/api.ts";
import { Action, Button } from "../ui/action.tsx";
import { Badge } from "../ui/badge.tsx";
import { showDialog } from "../ui/dialog.tsx";
import { Filter, Search } from "../ui/fields.tsx";
import { count, joined, money } from "../ui/format.ts";
import { Noted, Screen } from "../ui/layout.tsx";
import { type Column, PagedTable } from "../ui/table.tsx";
import { NewPlan } from "./export/new-plan.tsx";
import { UploadOrders } from "./uploads/buttons.tsx";

const MAX_ORDERS_PER_EXPORT = 10_000;
const EXPORTED = { waiting: "false", exported: "true" } as const;

const DETAILS: Column<Order>[] = [
  {
    title: "Ship to",
    cell: ({ consignee, destinationRegion, destinationCountry }) => (
      <Noted note={joined([consignee?.city, destinationRegion, destinationCountry])}>{consignee?.name}</Noted>
    ),
  },
  {
    title: "Status",
    cell: ({ exportId }) => (exportId ? <a href={`#/exports/${exportId}`}>Exported</a> : <Badge value="waiting" />),
  },
  { title: "Lines", kind: "number", cell: ({ items }) => items.length },
  { title: "Value", kind: "number", cell: ({ totalValueUsd }) => money(totalValueUsd) },
];

async function waitingOrderIds(): Promise<string[]> {
  const ids: string[] = [];
  let cursor: string | undefined;
  do {
    const page = await api.listOrders({ exported: "false", limit: 1000, cursor });
    ids.push(...page.data.map(({ id }) => id));
    cursor = page.nextCursor ?? undefined;
  } while (cursor && ids.length < MAX_ORDERS_PER_EXPORT);
  if (ids.length === 0) throw new Error("No order is waiting. Upload some first.");
  return ids;
}

export function Orders(): VNode {
  const [shown, setShown] = useState<keyof typeof EXPORTED | undefined>("waiting");
  const [externalId, setExternalId] = useState<string>();
  const [picked, setPicked] = useState<string[]>([]);

  const toggle = (id: string): void =>
    setPicked((ids) => (ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]));
  const pick: Column<Order> = {
    title: "Order",
    cell: ({ id, externalId, exportId }) => (
      <label class="checkbox">
        <input type="checkbox" checked={picked.includes(id)} disabled={!!exportId} onChange={() => toggle(id)} />
        {externalId}
      </label>
    ),
  };
  const plan = (): unknown =>
    showDialog({ title: `Plan an export of ${count(picked.length, "order")}`, content: <NewPlan orderIds={picked} /> });

  return (
    <Screen title="Orders" lead="Pick the orders that will cross together, then plan them." actions={<UploadOrders />}>
      <div class="toolbar">
        <Search label="Exact order number" onSearch={setExternalId} />
        <Filter choices={["waiting", "exported"]} value={shown} onChange={setShown} />
        <Action label="Pick all waiting" run={async () => setPicked(await waitingOrderIds())} />
      </div>
      <PagedTable
        key={`${shown} ${externalId}`}
        load={(cursor) => api.listOrders({ exported: shown && EXPORTED[shown], externalId, cursor, limit: PAGE_SIZE })}
        columns={[pick, ...DETAILS]}
        empty={
          externalId ? "No such order among those shown." : "No orders here. Upload a file from your shop to add some."
        }
      />
      {picked.length > 0 && (
        <div class="selection">
          <strong role="status">{count(picked.length, "order")} picked</strong>
          <Button label="Clear" onClick={() => setPicked([])} />
          <Button label="Plan export" primary onClick={plan} />
        </div>
      )}
    </Screen>
  );
}
