import type { Module } from "../platform/module.ts";
import { orderUploadJob } from "./import/job.ts";
import { uploadOrders } from "./import/route.ts";
import { getOrder, listOrders, syncOrders } from "./routes.ts";

export const ordersModule: Module = {
  routes: [syncOrders, uploadOrders, listOrders, getOrder],
  tasks: [orderUploadJob.task],
};
