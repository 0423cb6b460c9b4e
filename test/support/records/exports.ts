import { stockAccount } from "../shipper.ts";

export default async function records(api) {
  const shipper = await stockAccount(api);
  const done = await shipper.ship();
  const planned = await shipper.plan(await shipper.sync());
  const [orderId] = planned.included_order_ids;
  const spare = await shipper.sync();
  for (const kind of ["order", "product"])
    await api.ok("post", `/api/${kind}-mappings`, { name: "own-layout", columns: { sku: "Article" } });
  return {
    paths: {
      "/api/product-mappings/{name}": { name: "own-layout" },
      "/api/order-mappings/{name}": { name: "own-layout" },
      "/api/products/{id}": { id: "prod_cap_002" },
      "/api/warehouses/{id}": { id: "wh_123" },
      "/api/brokers/{id}": { id: "br_123" },
      "/api/orders/{id}": { id: orderId },
      "/api/exports/{id}": { id: planned.exportId },
      "/api/exports/{id}/duty": { id: done.exportId },
      "/api/exports/{id}/entry-reports": { id: done.exportId },
      "/api/exports/{id}/draft": { id: planned.exportId, filename: "manifest.json" },
      "/api/exports/{id}/archive": { id: done.exportId },
      "/api/customs-packages/{id}": { id: done.customsPackage.id, filename: "manifest.json" },
    },
    bodies: {
      syncOrders: {},
      bulkUpdateOrders: { orderIds: spare },
      bulkDeleteOrders: { orderIds: spare },
      planExport: { orderIds: [orderId] },
      executeExport: { batchId: planned.exportId },
    },
  };
}
