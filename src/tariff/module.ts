import type { Module } from "../platform/module.ts";

export const tariffModule: Module = { routes: [] };
