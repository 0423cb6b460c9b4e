import type { Module } from "../platform/module.ts";
import { getOrder, listOrders, syncOrders } from "./routes.ts";

export const ordersModule: Module = { routes: [syncOrders, listOrders, getOrder] };
