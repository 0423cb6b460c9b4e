import type { Module } from "../platform/module.ts";

export const jobsModule: Module = { routes: [] };
