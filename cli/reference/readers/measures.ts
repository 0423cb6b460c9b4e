import { z } from "zod";
import type { MeasureKind } from "../../../src/tariff/reference/names.ts";
import { tradeMeasures } from "../../../src/tariff/tables.ts";
import { readCountry } from "../../../src/values/countries.ts";
import type { Reader } from "../dataset.ts";
import { cellCode, code, dayCell, readCsv, readJson } from "./formats.ts";

type MeasureReader = Reader<typeof tradeMeasures>;

const words = z.string().trim().min(1).max(500);

const CBSA_SPELLINGS: Record<string, string> = { "chinese taipei": "TW", "european union": "EU", eu: "EU" };

/** CBSA also writes a name with its former one: "Türkiye (Turkey)". */
function readOrigin(name: string): string | undefined {
  return CBSA_SPELLINGS[name.toLowerCase()] ?? readCountry(name) ?? readCountry(name.replace(/ \(?Turkey\)?$/, ""));
}

const origin = words.transform((name, context) => {
  const country = readOrigin(name);
  if (!country) context.addIssue({ code: "custom", message: `"${name}" is not a country.` });
  return country ?? z.NEVER;
});

const KINDS = {
  dumping: "dumping",
  ad: "dumping",
  subsidy: "subsidy",
  cvd: "subsidy",
  undertaking: "undertaking",
} satisfies Record<string, MeasureKind>;

const kind = words
  .toLowerCase()
  .pipe(z.enum(Object.keys(KINDS) as (keyof typeof KINDS)[]))
  .transform((name) => KINDS[name]);

const simaFile = z.array(z.object({ case: words, product: words, type: kind, country: origin, codes: z.array(code) }));

const simaReader: MeasureReader = {
  dataset: "sima",
  fileName: /^sima.*\.json$/,
  table: tradeMeasures,
  async read(file) {
    return {
      incomplete: /excerpt|incomplete/i.test(file.name),
      rows: readJson(file, simaFile).map((measure) => ({
        jurisdiction: "CA",
        caseNumber: measure.case,
        kind: measure.type,
        origin: measure.country,
        product: measure.product,
        codes: measure.codes,
        source: "CBSA, measures in force",
      })),
    };
  },
};

const adcvdFile = z.object({
  note: z.string().default(""),
  generated: z.iso.date().optional(),
  orders: z.array(
    z.object({ case: words, kind, iso: origin, product: words, source: words.optional(), hts: z.array(code) }),
  ),
});

const adcvdReader: MeasureReader = {
  dataset: "adcvd",
  fileName: /^us_adcvd.*\.json$/,
  table: tradeMeasures,
  async read(file) {
    const { note, generated, orders } = readJson(file, adcvdFile);
    return {
      asOf: generated,
      incomplete: /excerpt|incomplete/i.test(`${file.name} ${note}`),
      rows: orders.map((order) => ({
        jurisdiction: "US",
        caseNumber: order.case,
        kind: order.kind,
        origin: order.iso,
        product: order.product,
        codes: order.hts,
        source: order.source && `Federal Register document ${order.source}`,
      })),
    };
  },
};

const operatorRow = z.object({
  jurisdiction: words.toUpperCase().pipe(z.enum(["CA", "US"])),
  case: words,
  type: kind,
  country: origin,
  product: words,
  hs_codes: z
    .string()
    .transform((text) => text.split(/[\s;,|]+/).filter(Boolean))
    .pipe(z.array(cellCode)),
  rate_percent: z
    .string()
    .transform((text) => text.replace(/\s*%$|^N\/?A$/i, "").replace(/,(?=\d\d?$)/, "."))
    .pipe(z.string().regex(/^(\d{1,4}(\.\d{1,4})?)?$/, "Expected a percentage like 101.5, or nothing.")),
  source: z.string().max(500).optional(),
  valid_from: dayCell.prefault(""),
  valid_until: dayCell.prefault(""),
});

const operatorReader: MeasureReader = {
  dataset: "operator_measures",
  fileName: /^trade_measures.*\.csv$/,
  table: tradeMeasures,
  async read(file) {
    return {
      rows: (await readCsv(file, operatorRow)).map((row) => ({
        jurisdiction: row.jurisdiction,
        caseNumber: row.case,
        kind: row.type,
        origin: row.country,
        product: row.product,
        codes: row.hs_codes,
        ratePercent: row.rate_percent || null,
        source: row.source || "Added by the operator",
        validFrom: row.valid_from,
        validUntil: row.valid_until,
      })),
    };
  },
};

export const measureReaders = [simaReader, adcvdReader, operatorReader];
