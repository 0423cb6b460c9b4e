import type { Module } from "../platform/module.ts";
import { brokerRoutes, warehouseRoutes } from "./directory-routes.ts";
import { getAccount, updateAccount } from "./profile-routes.ts";

export const partiesModule: Module = { routes: [...warehouseRoutes, ...brokerRoutes, getAccount, updateAccount] };
