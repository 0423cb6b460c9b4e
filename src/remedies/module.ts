import type { Module } from "../platform/module.ts";

export const remediesModule: Module = { routes: [] };
