import { z } from "zod";
import type { DatasetName } from "../../../src/tariff/reference/names.ts";
import { readCountry } from "../../../src/values/countries.ts";
import censusCountries from "../data/census-countries.json" with { type: "json" };
import type { Reader } from "../dataset.ts";
import { heading, listReader, optionalDay, wholeCode } from "./listing.ts";

const CONDITIONS = ["full", "ex", "aircraft", "pharma"] as const;

type Condition = (typeof CONDITIONS)[number];

const oneOf = <const Value extends string>(values: readonly Value[]) =>
  z
    .string()
    .toLowerCase()
    .pipe(z.enum(values, `Expected one of ${values.join(", ")}.`));

/** A file of codes that all have one condition. */
function plainReader(dataset: DatasetName, fileName: RegExp, part: string): Reader {
  const columns = z.object({ hts8: wholeCode, effective_date_start: optionalDay, effective_date_end: optionalDay });
  return listReader(dataset, fileName, columns, (row) => {
    return { prefix: row.hts8, part, validFrom: row.effective_date_start, validUntil: row.effective_date_end };
  });
}

/** A file whose rows name their conditions. A dataset takes those that are its own. */
function conditionReader(dataset: DatasetName, fileName: RegExp, own: Condition[]): Reader {
  const columns = z.object({ hts_code: wholeCode, condition: oneOf(CONDITIONS) });
  return listReader(dataset, fileName, columns, ({ hts_code, condition }) =>
    own.includes(condition) ? { prefix: hts_code, part: condition } : [],
  );
}

const BY_CENSUS_CODE: Record<string, string> = censusCountries;

const countries = z.string().transform((text, context) =>
  text.split(";").map((name) => {
    const country = BY_CENSUS_CODE[name.trim()] ?? readCountry(name);
    if (!country) context.addIssue({ code: "custom", message: `"${name}" is no known country or Census code.` });
    return country ?? "";
  }),
);

const BRAZIL = /^s301_brazil_exemptions.*\.csv$/;

export const exemptionReaders: Reader[] = [
  plainReader("forced_labour_exemptions", /^s301fl_exempt.*\.csv$/, "exempt"),
  conditionReader("forced_labour_exemptions", /^s301fl_final_common.*\.csv$/, ["full"]),
  conditionReader("forced_labour_conditional", /^s301fl_(final_common|conditional).*\.csv$/, [
    "ex",
    "aircraft",
    "pharma",
  ]),
  listReader(
    "forced_labour_by_country",
    /^s301fl_(final_)?country.*\.csv$/,
    z.object({ countries, hts_code: wholeCode, condition: oneOf(["full", "fta"]) }),
    // An `fta` row needs a CAFTA-DR claim, which no estimate makes.
    (row) => (row.condition === "full" ? row.countries.map((part) => ({ prefix: row.hts_code, part })) : []),
  ),
  conditionReader("brazil_exemptions", BRAZIL, ["full", "ex"]),
  conditionReader("brazil_aircraft", BRAZIL, ["aircraft"]),
  conditionReader("brazil_pharmaceutical", BRAZIL, ["pharma"]),
  plainReader("brazil_exemptions", /^s301_brazil_exempt_products.*\.csv$/, "full"),
  plainReader("brazil_aircraft", /^s301_brazil_aircraft.*\.csv$/, "aircraft"),
  plainReader("brazil_pharmaceutical", /^s301_brazil_pharma.*\.csv$/, "pharma"),
  listReader(
    "china_exclusions",
    /^s301_exclusions.*\.csv$/,
    z.object({
      hts10: wholeCode,
      heading,
      until: optionalDay,
      whole_line: oneOf(["yes", "no"]),
      description: z.string().prefault(""),
    }),
    (row) => ({
      prefix: row.hts10,
      part: row.whole_line === "yes" ? row.heading : `${row.heading} in part`,
      validUntil: row.until,
      note: row.description || null,
    }),
  ),
  // The tracker's file does not say which exclusions take a whole line.
  listReader(
    "china_exclusions",
    /^s301_exclusion_lines.*\.csv$/,
    z.object({ hts10: wholeCode, ch99_code: heading }),
    (row) => ({
      prefix: row.hts10,
      part: `${row.ch99_code} in part`,
    }),
  ),
];
