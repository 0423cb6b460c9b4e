import type { Module } from "../platform/module.ts";
import { ORDER_CHANGED } from "./declaration.ts";
import { orderUploadJob } from "./import/job.ts";
import { orderMappings, uploadOrders } from "./import/route.ts";
import type { SyncedStores } from "./import/store.ts";
import { NEXT_BANK_CALL, refreshBankRate } from "./rates/bank.ts";
import { listExchangeRates } from "./rates/route.ts";
import { getOrder, listOrders } from "./read-routes.ts";
import { bulkDeleteOrders, bulkUpdateOrders, deleteOrder, updateOrder } from "./status-routes.ts";
import { syncOrders } from "./sync/route.ts";

export function ordersModule(syncedStores: SyncedStores): Module {
  const upload = orderUploadJob(syncedStores);
  return {
    routes: [
      syncOrders,
      uploadOrders(upload),
      listOrders,
      getOrder,
      updateOrder,
      deleteOrder,
      bulkUpdateOrders,
      bulkDeleteOrders,
      listExchangeRates,
      ...orderMappings.routes,
    ],
    tasks: [upload.task],
    crons: [refreshBankRate],
    wakeTimes: [NEXT_BANK_CALL],
    eventTypes: [ORDER_CHANGED],
  };
}
