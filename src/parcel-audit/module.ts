import type { Module } from "../platform/module.ts";

export const parcelAuditModule: Module = { routes: [] };
