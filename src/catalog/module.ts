import type { Module } from "../platform/module.ts";
import { getProduct, listProducts, syncProducts } from "./routes.ts";

export const catalogModule: Module = { routes: [syncProducts, listProducts, getProduct] };
