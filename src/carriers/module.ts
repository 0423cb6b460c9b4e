import type { Module } from "../platform/module.ts";

export const carriersModule: Module = { routes: [] };
