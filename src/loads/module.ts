import type { Module } from "../platform/module.ts";

export const loadsModule: Module = { routes: [] };
