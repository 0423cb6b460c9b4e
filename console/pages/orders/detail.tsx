import type { VNode } from "preact";
import { goTo } from "../../app/address.ts";
import { api, type Order, type OrderLine, type Product } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { joined, moment, money, rateSource, unitPrice } from "../../ui/format.ts";
import { Card, Facts, Noted, Screen } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/loaded.tsx";
import { type Column, Table } from "../../ui/table.tsx";
import { Standing, StatusActions } from "./status.tsx";

// Each is a request, and a key's requests are limited.
const MAX_NAMED_PRODUCTS = 50;

interface Details {
  order: Order;
  products: Map<string, Product>;
  change?: string;
}

async function loadDetails(id: string): Promise<Details> {
  const order = await api.getOrder({ id });
  const productIds = [...new Set(order.items.map(({ productId }) => productId))].slice(0, MAX_NAMED_PRODUCTS);
  // The order is shown also to a key that may not read products or exports.
  const [products, exported] = await Promise.all([
    Promise.all(productIds.map((productId) => api.getProduct({ id: productId }))).catch(() => []),
    order.changedAfterExport && order.exportId
      ? api.inspectExport({ id: order.exportId }).catch(() => undefined)
      : undefined,
  ]);
  const change = exported?.discrepancies.find(({ orderId }) => orderId === id)?.message;
  return { order, products: new Map(products.map((product) => [product.id, product])), change };
}

function lineColumns({
  order: {
    sale: { currency },
  },
  products,
}: Details): Column<OrderLine>[] {
  return [
    {
      title: "Product",
      cell: ({ productId }) => (
        <Noted note={products.get(productId)?.sku}>{products.get(productId)?.name ?? productId}</Noted>
      ),
    },
    { title: "Quantity", kind: "number", cell: ({ quantity }) => quantity },
    {
      title: "Price",
      kind: "number",
      cell: ({ sale, unitValueUsd }) => unitPrice(sale?.unitPrice ?? unitValueUsd, currency),
    },
    {
      title: "Discount",
      kind: "number",
      cell: ({ sale }) => (sale?.discount ? money(sale.discount, currency) : "None"),
    },
    {
      title: "Paid",
      kind: "number",
      cell: ({ quantity, unitValueUsd, sale }) => (
        <Noted note={sale && currency !== "USD" && money(sale.total, currency)}>{money(quantity * unitValueUsd)}</Noted>
      ),
    },
  ];
}

function OrderCards({ details }: { details: Details }): VNode {
  const { order, change } = details;
  const { sale, consignee } = order;
  const converted = sale.currency !== "USD" && {
    "Price paid": money(sale.total, sale.currency),
    "Exchange rate": `${sale.exchangeRate} (${rateSource(sale)})`,
  };
  return (
    <>
      {change && <p class="notice warn">{change} Amend its export to tell your broker.</p>}
      <div class="columns even">
        <Card title="Sale">
          <Facts
            of={{
              Status: <Standing order={order} />,
              Ordered: order.orderedAt && moment(order.orderedAt),
              ...(order.storeId && { Store: order.storeId }),
              ...converted,
              "Value in USD": money(order.totalValueUsd),
            }}
          />
        </Card>
        <Card title="Ship to">
          <Facts
            of={{
              Name: consignee?.name,
              Address: joined([
                consignee?.street,
                consignee?.city,
                order.destinationRegion,
                order.destinationPostalCode,
                order.destinationCountry,
              ]),
              Tracking: order.trackingNumber,
            }}
          />
        </Card>
      </div>
      <Card title="Lines">
        <Table columns={lineColumns(details)} rows={order.items} empty="" />
      </Card>
    </>
  );
}

export function OrderDetail({ id }: { id: string }): VNode {
  const state = useLoad(() => loadDetails(id));
  const order = state.data?.order;
  const actions = order && (
    <StatusActions ids={[id]} status={order.status} exported={!!order.exportId} onDeleted={() => goTo("orders")} />
  );
  return (
    <Screen title={order ? `Order ${order.externalId}` : "Order"} back={["orders", "Orders"]} actions={actions}>
      <Loaded state={state}>{(details) => <OrderCards details={details} />}</Loaded>
    </Screen>
  );
}
