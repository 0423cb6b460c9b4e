import { z } from "zod";
import { rulesSchema } from "../../../src/tariff/reference/rules-file.ts";
import { tariffRules } from "../../../src/tariff/tables.ts";
import { country } from "../../../src/values/fields.ts";
import type { Reader } from "../dataset.ts";
import { cellCode, dayCell, readJson } from "./formats.ts";
import { heading, listReader, optionalDay, wholeCode } from "./listing.ts";

const codeOrNone = z.preprocess((text) => (text === "NA" || text === "" ? null : text), wholeCode.nullable());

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
    "section_232_other",
    /^s232_other.*\.csv$/,
    z.object({ hts_prefix: cellCode, programme: z.string().min(1).toLowerCase(), from: optionalDay }),
    (row) => ({ prefix: row.hts_prefix, part: row.programme, validFrom: row.from }),
  ),
  listReader(
    "import_bans",
    /^import_bans.*\.csv$/,
    z.object({
      hts_prefix: cellCode,
      origin: country,
      from: dayCell,
      until: optionalDay,
      condition: z.string().prefault(""),
    }),
    (row) => ({
      prefix: row.hts_prefix,
      part: row.origin,
      validFrom: row.from,
      validUntil: row.until,
      note: row.condition || null,
    }),
  ),
  listReader(
    "code_transfers",
    /^hts10_484f_transfers.*\.csv$/,
    z.object({ old_hts10: codeOrNone, new_hts10: codeOrNone }),
    ({ old_hts10: prefix, new_hts10: part }) => (prefix && part ? { prefix, part } : []),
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
