import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api, type Input, type Order, PAGE_SIZE } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { Action, Button } from "../../ui/action.tsx";
import { Filter, Search } from "../../ui/fields.tsx";
import { count, day, joined, money } from "../../ui/format.ts";
import { Noted, Screen } from "../../ui/layout.tsx";
import { type Column, PagedTable } from "../../ui/table.tsx";
import { PlanButton } from "../export/new-plan.tsx";
import { StoreAlerts } from "../stores/alerts.tsx";
import { UploadOrders } from "../uploads/order-upload.tsx";
import { Standing, StatusActions } from "./status.tsx";

const MAX_ORDERS_PER_EXPORT = 10_000;

type Query = Input<"listOrders">;

const VIEWS = {
  waiting: { exported: "false" },
  on_hold: { status: "on_hold" },
  cancelled: { status: "cancelled" },
  exported: { exported: "true" },
  changed_after_export: { changedAfterExport: "true" },
} satisfies Record<string, Query>;

type View = keyof typeof VIEWS;

const DETAILS: Column<Order>[] = [
  { title: "Date", cell: ({ orderedAt }) => orderedAt && day(orderedAt) },
  {
    title: "Ship to",
    cell: ({ consignee, destinationRegion, destinationCountry }) => (
      <Noted note={joined([consignee?.city, destinationRegion, destinationCountry])}>{consignee?.name}</Noted>
    ),
  },
  { title: "Status", cell: (order) => <Standing order={order} /> },
  { title: "Lines", kind: "number", cell: ({ items }) => items.length },
  {
    title: "Value",
    kind: "number",
    cell: ({ totalValueUsd, sale }) => (
      <Noted note={sale.currency !== "USD" && money(sale.total, sale.currency)}>{money(totalValueUsd)}</Noted>
    ),
  },
];

async function orderIdsOf(query: Query): Promise<string[]> {
  const ids: string[] = [];
  let cursor: string | undefined;
  do {
    const page = await api.listOrders({ ...query, limit: 1000, cursor });
    ids.push(...page.data.flatMap(({ id, exportId }) => (exportId ? [] : id)));
    cursor = page.nextCursor ?? undefined;
  } while (cursor && ids.length < MAX_ORDERS_PER_EXPORT);
  if (ids.length === 0) throw new Error("There is no order to pick here.");
  return ids.slice(0, MAX_ORDERS_PER_EXPORT);
}

async function countOf(query: Query): Promise<number> {
  return (await api.listOrders({ ...query, limit: 1, withTotal: "true" })).total ?? 0;
}

export function Orders(): VNode {
  const [view, setView] = useState<View | undefined>("waiting");
  const [q, setQ] = useState<string>();
  const [sort, setSort] = useState<Query["sort"]>("-orderedAt");
  const [picked, setPicked] = useState<string[]>([]);
  const query: Query = { ...(view && VIEWS[view]), q };
  const subject = `${view} ${q}`;
  const { data: [total, held] = [] } = useLoad(
    () => Promise.all([countOf(query), view === "waiting" ? countOf(VIEWS.on_hold) : 0]),
    { subject },
  );

  function search(text: string | undefined): void {
    setQ(text);
    // Whoever looks for an order wants it found, whatever has become of it.
    if (text) setView(undefined);
  }
  const clear = (): void => setPicked([]);
  const toggle = (id: string): void =>
    setPicked((ids) => (ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]));
  const pick: Column<Order> = {
    title: "Order",
    cell: ({ id, externalId, storeId, exportId }) => (
      <div class="checkbox">
        <input
          type="checkbox"
          aria-label={`Pick ${externalId}`}
          checked={picked.includes(id)}
          disabled={!!exportId}
          onChange={() => toggle(id)}
        />
        <Noted note={storeId}>
          <a href={`#/orders/${id}`}>{externalId}</a>
        </Noted>
      </div>
    ),
  };
  const isNewestFirst = sort === "-orderedAt";

  return (
    <Screen title="Orders" lead="Pick the orders that will cross together, then plan them." actions={<UploadOrders />}>
      <StoreAlerts />
      {!!held && (
        <div class="notice warn">
          <p>{count(held, "order")} on hold will not ship.</p>
          <Button label="See those on hold" onClick={() => setView("on_hold")} />
        </div>
      )}
      <div class="toolbar">
        <Search label="Order, name or tracking" onSearch={search} />
        <Filter choices={Object.keys(VIEWS) as View[]} value={view} onChange={setView} />
        <Button
          label={isNewestFirst ? "Oldest first" : "Newest first"}
          onClick={() => setSort(isNewestFirst ? "orderedAt" : "-orderedAt")}
        />
        {total !== undefined && <span class="muted">{count(total, "order")}</span>}
        <Action
          label={view === "waiting" && !q ? "Pick all waiting" : "Pick all"}
          run={async () => setPicked(await orderIdsOf(query))}
        />
      </div>
      <PagedTable
        key={`${subject} ${sort}`}
        load={(cursor) => api.listOrders({ ...query, sort, cursor, limit: PAGE_SIZE })}
        columns={[pick, ...DETAILS]}
        empty={q ? "No order matches that." : "No orders here. Upload a file from your shop to add some."}
      />
      {picked.length > 0 && (
        <div class="selection">
          <strong role="status">{count(picked.length, "order")} picked</strong>
          <Button label="Clear" onClick={clear} />
          <StatusActions ids={picked} onChanged={clear} onDeleted={clear} />
          <PlanButton orders={picked} label="Plan export" primary />
        </div>
      )}
    </Screen>
  );
}
