import type { Module } from "../platform/module.ts";
import type { SyncedStores } from "./import/store.ts";

export function ordersModule(syncedStores: () => Promise<SyncedStores>): Module {
  const upload = () => import("./import/job.ts").then(async (m) => m.orderUploadJob(await syncedStores()));
  return {
    routes: [
      () => import("./sync/route.ts").then((m) => m.syncOrders),
      () => import("./import/route.ts").then(async (m) => m.uploadOrders(await upload())),
      () => import("./read-routes.ts").then((m) => [m.listOrders, m.getOrder]),
      () =>
        import("./status-routes.ts").then((m) => [
          m.updateOrder,
          m.deleteOrder,
          m.bulkUpdateOrders,
          m.bulkDeleteOrders,
        ]),
      () => import("./rates/route.ts").then((m) => m.listExchangeRates),
      () => import("./import/route.ts").then((m) => m.orderMappings.routes),
    ],
    tasks: [async () => (await upload()).task],
    crons: [() => import("./rates/bank.ts").then((m) => m.refreshBankRate)],
    wakeTimes: [() => import("./rates/bank.ts").then((m) => m.NEXT_BANK_CALL)],
  };
}
