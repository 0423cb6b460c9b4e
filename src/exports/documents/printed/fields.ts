import type { Block } from "../../../formats/pdf/blocks.ts";
import { NOT_GIVEN } from "../wording.ts";

/** Labelled values. One that is missing says so, and an empty one is left to be filled in by hand. */
export function fields(perRow: number, values: Record<string, string | null | undefined>, maxLines?: number): Block {
  const labelled = Object.entries(values).map(([label, value]) => ({ label, value: value ?? NOT_GIVEN }));
  return { kind: "fields", perRow, fields: labelled, maxLines };
}
