import type { Module } from "../platform/module.ts";
import { bulkUpdateProducts } from "./bulk-update.ts";
import { downloadProducts } from "./download.ts";
import { productMappings } from "./import/mappings.ts";
import { getProduct, listProducts } from "./routes.ts";
import { syncProducts } from "./sync.ts";

export const catalogModule: Module = {
  routes: [syncProducts, bulkUpdateProducts, listProducts, downloadProducts, getProduct, ...productMappings.routes],
};
