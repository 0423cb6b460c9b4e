import { z } from "zod";

const day = z.iso.date();
const percent = z.number().min(0).max(1000);
const dollars = z.number().min(0).max(1_000_000);
const words = z.string().min(1);
/** Country codes, separated by spaces. `EU` stands for its members. */
const countries = z.string().regex(/^[A-Z]{2}( [A-Z]{2})*$/, "Use two-letter codes separated by spaces.");
/** Starts of tariff codes, separated by spaces. `02-04` is a range. */
const codes = z.string().regex(/^\d{2,10}([ -]\d{2,10})*$/, "Use digits, or ranges like 02-04, separated by spaces.");
/** Both days are included. */
const period = { from: day.optional(), until: day.optional() };
const productList = z.enum(["section_301", "section_232", "section_338", "forced_labour_exemptions"]);

const rate = z.strictObject({
  ...period,
  heading: words,
  percent,
  /** The base duty counts towards `percent`. */
  topUp: z.boolean().optional(),
  /** The parts of the programme's list that it is for. By default, the part named like its heading. */
  parts: z.array(words).optional(),
  origins: countries.optional(),
  metal: z.literal("aluminum").optional(),
  /** Where the metal was melted, smelted or cast: every country given, or any one of them. */
  allMetalFrom: countries.optional(),
  anyMetalFrom: countries.optional(),
  /** Why a duty at this rate is only indicative. */
  caveat: words.optional(),
});

const programme = z.strictObject({
  ...period,
  program: words,
  name: words,
  source: words,
  origins: countries.optional(),
  list: z
    .strictObject({
      dataset: productList,
      /** Which entry decides when a code has several. */
      overlap: z.enum(["highest_rate", "most_specific"]),
      /** Parts that are suspended or out of scope. */
      dormantParts: z.array(words).default([]),
    })
    .optional(),
  /** The first that fits applies. */
  rates: z.array(rate).min(1),
  exempt: z
    .strictObject({
      usmca: z.boolean().optional(),
      /** Goods that one of these earlier programmes covers. */
      programs: z.array(words).optional(),
      list: productList.optional(),
      lowMetal: z.strictObject({ belowPercent: percent, exceptCodes: codes }).optional(),
    })
    .default({}),
});

const fees = z.strictObject({
  from: day,
  until: day,
  source: words,
  informalLimit: dollars,
  informalFee: dollars,
  formalPercent: percent,
  formalMinimum: dollars,
  formalMaximum: dollars,
});

const agencyFlag = z.strictObject({
  ...period,
  agency: words,
  code: words,
  codes,
  formalEntryOnly: z.boolean().optional(),
  requirement: words,
  source: words,
});

/** Something that may apply to the goods and that the data cannot decide. */
const caution = z.strictObject({
  ...period,
  code: words,
  origins: countries.optional(),
  codes: codes.optional(),
  /** It could change the duty, which is then only indicative. */
  affectsDuty: z.boolean().optional(),
  message: words,
  source: words,
});

const countryRule = z.strictObject({ ...period, origins: countries, source: words });

/** The format of `programmes.json`. docs/reference-data.md describes it. */
export const rulesSchema = z
  .strictObject({
    revision: words,
    asOf: day,
    /** Before this day, duties applied that the file does not hold. */
    coversFrom: day,
    staleAfterDays: z.number().int().min(1),
    column2: z.array(countryRule),
    embargoes: z.array(countryRule),
    usmca: z.array(countryRule),
    fees: z.array(fees).min(1),
    programmes: z.array(programme),
    agencyFlags: z.array(agencyFlag),
    cautions: z.array(caution),
  })
  .superRefine(({ programmes }, context) => {
    programmes.forEach(({ exempt }, index) => {
      const earlier = programmes.slice(0, index).map(({ program }) => program);
      for (const name of exempt.programs?.filter((program) => !earlier.includes(program)) ?? []) {
        const message = `"${name}" is not an earlier programme.`;
        context.addIssue({ code: "custom", path: ["programmes", index, "exempt", "programs"], message });
      }
    });
  });

export type Rules = z.output<typeof rulesSchema>;
export type Programme = Rules["programmes"][number];
export type ProgrammeRate = Programme["rates"][number];
export type Fees = Rules["fees"][number];

const EU_MEMBERS = "AT BE BG HR CY CZ DK EE FI FR DE GR HU IE IT LV LT LU MT NL PL PT RO SK SI ES SE";

export function namesCountry(list: string, country: string): boolean {
  return list.includes(country) || (list.includes("EU") && EU_MEMBERS.includes(country));
}

export function namesCode(list: string, code: string): boolean {
  return list.split(" ").some((entry) => {
    const [first = "", last = first] = entry.split("-");
    const start = code.slice(0, first.length);
    return start.length === first.length && start >= first && start <= last;
  });
}

export function appliesOn({ from, until }: { from?: string | null; until?: string | null }, date: string): boolean {
  return (!from || from <= date) && (!until || date <= until);
}

export function isListed(rules: Rules["embargoes"], country: string, date: string): boolean {
  return rules.some((rule) => appliesOn(rule, date) && namesCountry(rule.origins, country));
}
