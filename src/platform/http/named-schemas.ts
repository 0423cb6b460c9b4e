import { getRefId } from "@asteasolutions/zod-to-openapi";
import { z } from "zod";

const isWrapper = (schema: z.ZodType): boolean => "innerType" in schema.def;

/**
 * Every schema with a component name inside `roots`, inner ones first. The generator takes a component from its first
 * use, so without these registered up front, one `address.nullable()` would make every Address nullable.
 */
export function namedSchemas(roots: unknown[]): Map<string, z.ZodType> {
  const named = new Map<string, z.ZodType>();
  const seen = new Set<unknown>();
  function visit(value: unknown): void {
    if (typeof value !== "object" || value === null || seen.has(value)) return;
    seen.add(value);
    for (const part of value instanceof z.ZodType ? [value.def] : Object.values(value)) visit(part);
    if (!(value instanceof z.ZodType)) return;
    const name = getRefId(value);
    if (name && !isWrapper(value) && !named.has(name)) named.set(name, value);
  }
  visit(roots);
  return named;
}
