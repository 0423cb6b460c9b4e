import type { z } from "zod";
import { quoted, RowError } from "../../formats/table/faults.ts";
import { validate } from "../../platform/http/input.ts";
import { checkStorable } from "../../platform/http/json-body.ts";
import { tariffFacts } from "../../tariff/facts.ts";
import { AppError } from "../../values/errors.ts";
import { list, text, uniqueBy } from "../../values/fields.ts";
import { agencyData, component, hsCodesByDestination, MAX_COMPONENTS, section232 } from "../schemas.ts";

const part = component.omit({ productId: true }).extend({ sku: text(100) });

/** A kit's part as a file names it. */
export type Part = z.output<typeof part>;

const SCHEMAS = {
  components: list(part, 1, MAX_COMPONENTS).superRefine(uniqueBy<Part>("sku")),
  agencyData,
  hsCodesByDestination,
  tariffFacts,
  section232Other: section232,
};

export type JsonColumn = keyof typeof SCHEMAS;

export const JSON_COLUMNS = Object.keys(SCHEMAS) as JsonColumn[];

/** The cell, checked as a sync would check it. It stays text, so that rows can be compared. */
export function readJsonCell(column: JsonColumn, cell: string): string {
  try {
    const value: unknown = JSON.parse(cell);
    checkStorable(value);
    return JSON.stringify(validate<unknown>(SCHEMAS[column], value));
  } catch (error) {
    if (error instanceof SyntaxError) throw new RowError("INVALID_JSON", `${quoted(cell)} is not valid JSON.`);
    if (!(error instanceof AppError)) throw error;
    const cause = error.message.replace(/^Request validation failed\. (Body: )?/, "");
    throw new RowError("INVALID_JSON", `${quoted(cell)} is refused. ${cause.slice(0, 300).toWellFormed()}`);
  }
}
