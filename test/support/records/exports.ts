import { stockAccount } from "../shipper.ts";

export default async function records(api) {
  const shipper = await stockAccount(api);
  const done = await shipper.ship();
  const planned = await shipper.plan(await shipper.sync());
  const [orderId] = planned.included_order_ids;
  return {
    paths: {
      "/api/products/{id}": { id: "prod_cap_002" },
      "/api/warehouses/{id}": { id: "wh_123" },
      "/api/brokers/{id}": { id: "br_123" },
      "/api/orders/{id}": { id: orderId },
      "/api/exports/{id}": { id: planned.exportId },
      "/api/customs-packages/{id}": { id: done.customsPackage.id, filename: "manifest.json" },
    },
    bodies: {
      syncOrders: {},
      planExport: { orderIds: [orderId] },
      executeExport: { batchId: planned.exportId },
    },
  };
}
