import type { Module } from "../platform/module.ts";

export const classificationModule: Module = { routes: [] };
