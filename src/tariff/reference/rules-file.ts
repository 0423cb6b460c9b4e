import { z } from "zod";
import { tariffFacts } from "../facts.ts";
import { PRODUCT_LISTS } from "./names.ts";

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
const productList = z.enum(PRODUCT_LISTS);
const fact = z.enum(tariffFacts.keyof().options);

/** The goods that an entry of the file is about. What it leaves out does not narrow it. */
const scope = { ...period, origins: countries.optional(), codes: codes.optional(), exceptCodes: codes.optional() };

const conditions = {
  ...scope,
  /** Only with a USMCA claim. */
  usmca: z.boolean().optional(),
  /** The answers that the goods must give. */
  facts: z.partialRecord(fact, z.boolean()).optional(),
  /** Why a duty that rests on this is only indicative. */
  caveat: words.optional(),
};

const rate = z.strictObject({
  ...conditions,
  /** Null where none is known. */
  heading: words.nullable(),
  percent,
  /** The base duty counts towards `percent`. */
  topUp: z.boolean().optional(),
  /** For a top-up: the heading of goods whose base duty is already that high. */
  headingAtCap: words.optional(),
  /** The parts of the programme's list that it is for. By default, the part named like its heading. */
  parts: z.array(words).optional(),
  metal: z.literal("aluminum").optional(),
  /** Where the metal was melted, smelted or cast: every country given, or any one of them. */
  allMetalFrom: countries.optional(),
  anyMetalFrom: countries.optional(),
  /** Goods that could get this rate are indicative until they say where their metal is from. */
  asksForMetal: z.boolean().optional(),
});

const lowMetal = z.strictObject({
  belowPercent: percent,
  exceptCodes: codes,
  /** Goods that are of metal by their classification, so that a missing metal weight is no doubt. */
  mostlyMetal: codes.optional(),
});

const exemption = z.strictObject({
  ...conditions,
  heading: words.nullable(),
  reason: words,
  /** Only with a claim under the agreement of this name. */
  agreement: words.optional(),
  /** Goods that one of these earlier programmes covers. */
  programs: z.array(words).optional(),
  /** Only from the programme's rates with these headings. */
  lifts: z.array(words).optional(),
  list: productList.optional(),
  parts: z.array(words).optional(),
  lowMetal: lowMetal.optional(),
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
      /** The newest change that is known. A loaded list that lacks it is out of date. */
      lastChange: day.optional(),
    })
    .optional(),
  /** The first that fits applies, here and in `exemptions`. */
  rates: z.array(rate).min(1),
  exemptions: z.array(exemption).optional(),
  /** The first release's form of `exemptions`. */
  exempt: z
    .strictObject({
      usmca: z.boolean().optional(),
      programs: z.array(words).optional(),
      list: productList.optional(),
      lowMetal: lowMetal.optional(),
    })
    .default({}),
});

const question = z.strictObject({
  fact,
  text: words,
  /** Goods under these codes are taken to answer yes, and all others no. */
  likelyFor: codes.optional(),
  /** For consumer goods under these codes, yes is a rare claim to a lower duty. Its absence is no doubt. */
  rareFor: codes.optional(),
});

/** What is known of a list without its file. */
const knownListing = z.strictObject({
  ...period,
  dataset: productList,
  part: words,
  codes,
  /** `listed` always counts. The others stand in for a file that is not loaded, and make a duty indicative. */
  certainty: z.enum(["listed", "likely", "possible"]),
  source: words,
});

/** `indicators` are its letters in the schedule's column of special rates. */
const agreement = z.strictObject({
  ...period,
  name: words,
  origins: countries,
  indicators: z.array(words).min(1),
  source: words,
});

const fees = z.strictObject({
  from: day,
  until: day,
  source: words,
  informalLimit: dollars,
  /** The lower limit that the regulation sets for goods with chapter 99 duties. */
  chapter99InformalLimit: dollars.optional(),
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
  ...scope,
  code: words,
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
    questions: z.array(question).optional(),
    knownListings: z.array(knownListing).optional(),
    agreements: z.array(agreement).optional(),
    /** Lines whose USMCA rate refers to this provision are free from some origins, and under a quota from the rest. */
    usmcaQuotas: z.array(z.strictObject({ provision: words, freeFor: countries, source: words })).optional(),
    /** Origins within the customs territory, which no programme charges. */
    domestic: z.array(countryRule).optional(),
    /** What an importer of record outside the US is told. */
    foreignImporter: z.array(z.strictObject({ ...period, message: words, source: words })).optional(),
  })
  .superRefine(({ programmes }, context) => {
    programmes.forEach(({ exempt, exemptions = [] }, index) => {
      const earlier = programmes.slice(0, index).map(({ program }) => program);
      const named = [exempt, ...exemptions].flatMap(({ programs }) => programs ?? []);
      for (const name of named.filter((program) => !earlier.includes(program))) {
        const message = `"${name}" is not an earlier programme.`;
        context.addIssue({ code: "custom", path: ["programmes", index], message });
      }
    });
  });

/** As it is stored. A file of an earlier release is never parsed again, so later keys have no defaults. */
export type RulesFile = z.output<typeof rulesSchema>;
