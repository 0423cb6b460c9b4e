import { z } from "zod";
import type { DatasetName } from "../../../src/tariff/reference/names.ts";
import { tariffListings } from "../../../src/tariff/tables.ts";
import type { Reader, RowOf } from "../dataset.ts";
import { cellCode, dayCell, readCsv } from "./formats.ts";

export type Listing = RowOf<typeof tariffListings>;

export const heading = z.string().regex(/^99\d\d\.\d\d\.\d\d$/, "Expected a chapter 99 heading like 9903.88.15.");
export const wholeCode = cellCode.refine((digits) => digits.length >= 8, "Expected 8 or 10 digits.");
export const optionalDay = dayCell.prefault("");

/** A reader of a table whose rows each give some entries of a list, or none. */
export function listReader<Row extends z.ZodObject>(
  dataset: DatasetName,
  fileName: RegExp,
  columns: Row,
  toListings: (row: z.output<Row>) => Listing | Listing[],
): Reader<typeof tariffListings> {
  return {
    dataset,
    fileName,
    table: tariffListings,
    async read(file) {
      const rows = (await readCsv(file, columns)).flatMap(toListings);
      // The first published exemptions were those proposed; a file of the enacted ones has "final" in its name.
      const provisional = dataset === "forced_labour_exemptions" && !/final/i.test(file.name);
      const today = new Date().toISOString();
      const changes = rows.flatMap(({ validFrom }) => validFrom ?? []).sort();
      return { rows, provisional, asOf: changes.findLast((day) => day < today), lastChange: changes.at(-1) };
    },
  };
}
