import { type ApiDocument, type JsonSchema, resolveRef } from "./operations.ts";

/** The route enforces these and names the fault, so an agent need not read them in every conversation. */
const UNSHOWN = new Set(["minLength", "maxLength", "minimum", "exclusiveMinimum", "minItems", "pattern"]);
const LARGEST_SHOWN_MAXIMUM = 1000;

/** Objects whose fields a warning explains when it asks for one. */
const UNDESCRIBED = new Set(["tariffFacts", "agencyData"]);

function lean(document: ApiDocument, given: JsonSchema, isDescribed: boolean): JsonSchema {
  // Many MCP clients do not follow `$ref`.
  const schema = resolveRef(document, given);
  const inner = (part: unknown): JsonSchema => lean(document, part as JsonSchema, isDescribed);
  const entries = Object.entries(schema).flatMap(([keyword, value]): [string, unknown][] => {
    if (UNSHOWN.has(keyword) || (keyword === "maximum" && Number(value) > LARGEST_SHOWN_MAXIMUM)) return [];
    if (!isDescribed && (keyword === "description" || keyword === "example")) return [];
    if (["anyOf", "oneOf", "allOf"].includes(keyword)) return [[keyword, (value as unknown[]).map(inner)]];
    if (["items", "additionalProperties"].includes(keyword) && typeof value === "object")
      return [[keyword, inner(value)]];
    if (keyword !== "properties") return [[keyword, value]];
    const fields = Object.entries(value as Record<string, JsonSchema>).map(([name, field]) => {
      return [name, lean(document, field, isDescribed && !UNDESCRIBED.has(name))];
    });
    return [[keyword, Object.fromEntries(fields)]];
  });
  return Object.fromEntries(entries);
}

/** An operation's input in few words. `fields` narrows it to those named, and `own` adds or replaces some. */
export function inputSchemaOf(
  document: ApiDocument,
  input: JsonSchema,
  fields: string[] | undefined,
  own: Record<string, JsonSchema>,
): JsonSchema {
  const { properties = {}, ...rest } = lean(document, input, true);
  const shown = Object.entries(properties).filter(([name]) => fields?.includes(name) ?? true);
  return { ...rest, properties: { ...Object.fromEntries(shown), ...own } };
}
