import type { Module } from "../platform/module.ts";

export const feedsModule: Module = { routes: [] };
