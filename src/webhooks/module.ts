import type { Module } from "../platform/module.ts";

export function webhooksModule(_eventTypes: readonly string[]): Module {
  return { routes: [] };
}
