import { z } from "zod";
import type { DatasetName } from "../../../src/tariff/reference/names.ts";
import { rulesSchema } from "../../../src/tariff/reference/rules.ts";
import { tariffListings, tariffRules } from "../../../src/tariff/tables.ts";
import type { Reader, RowOf } from "../dataset.ts";
import { cellCode, dayCell, readCsv, readJson } from "./formats.ts";

type Listing = RowOf<typeof tariffListings>;

const heading = z.string().regex(/^99\d\d\.\d\d\.\d\d$/, "Expected a chapter 99 heading like 9903.88.15.");
const wholeCode = cellCode.refine((digits) => digits.length >= 8, "Expected 8 or 10 digits.");

function listReader<Row extends z.ZodObject>(
  dataset: DatasetName,
  fileName: RegExp,
  columns: Row,
  toListing: (row: z.output<Row>) => Listing,
): Reader<typeof tariffListings> {
  return {
    dataset,
    fileName,
    table: tariffListings,
    async read(file) {
      const rows = (await readCsv(file, columns)).map(toListing);
      // The published exemptions are those that were proposed; a file of the enacted ones has "final" in its name.
      const provisional = dataset === "forced_labour_exemptions" && !/final/i.test(file.name);
      const today = new Date().toISOString();
      const changes = rows.flatMap(({ validFrom }) => (validFrom && validFrom < today ? validFrom : []));
      return { rows, provisional, asOf: changes.sort().at(-1) };
    },
  };
}

export const listReaders = [
  listReader("section_301", /^s301_product.*\.csv$/, z.object({ hts8: wholeCode, ch99_code: heading }), (row) => ({
    prefix: row.hts8,
    part: row.ch99_code,
  })),
  listReader(
    "section_232",
    /^s232_annex.*\.csv$/,
    z.object({ hts_prefix: cellCode, annex: z.string().min(1).toLowerCase(), effective_date: dayCell }),
    (row) => ({ prefix: row.hts_prefix, part: row.annex, validFrom: row.effective_date }),
  ),
  listReader(
    "section_338",
    /^s338_product.*\.csv$/,
    z.object({ hts_code: wholeCode, ch99_heading: heading, valid_from: dayCell, valid_until: dayCell }),
    (row) => ({ prefix: row.hts_code, part: row.ch99_heading, validFrom: row.valid_from, validUntil: row.valid_until }),
  ),
  listReader(
    "forced_labour_exemptions",
    /^s301fl_exempt.*\.csv$/,
    z.object({ hts8: wholeCode, effective_date_start: dayCell.prefault(""), effective_date_end: dayCell.prefault("") }),
    (row) => ({
      prefix: row.hts8,
      part: "exempt",
      validFrom: row.effective_date_start,
      validUntil: row.effective_date_end,
    }),
  ),
];

export const rulesReader: Reader<typeof tariffRules> = {
  dataset: "rules",
  fileName: /^programmes.*\.json$/,
  table: tariffRules,
  async read(file) {
    const rules = readJson(file, rulesSchema);
    return { rows: [{ rules }], revision: rules.revision, asOf: rules.asOf };
  },
};
