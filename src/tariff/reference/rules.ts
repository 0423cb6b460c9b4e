import type { RulesFile } from "./rules-file.ts";

type StoredProgramme = RulesFile["programmes"][number];

export type ExemptionRule = NonNullable<StoredProgramme["exemptions"]>[number];
export type Programme = Omit<StoredProgramme, "exempt"> & { exemptions: ExemptionRule[] };
export type ProgrammeRate = Programme["rates"][number];

export interface Rules extends Required<Omit<RulesFile, "programmes">> {
  programmes: Programme[];
  /** They are an operator's copy, and the release knows more. */
  outdated: boolean;
}

export type Fees = Rules["fees"][number];
export type Agreement = Rules["agreements"][number];

function toProgramme({ exempt, exemptions = [], ...programme }: StoredProgramme): Programme {
  const { usmca, programs, list, lowMetal } = exempt;
  const older = [
    usmca && { usmca, reason: "USMCA is claimed." },
    programs && { programs, reason: "Another programme covers the goods." },
    lowMetal && { lowMetal, reason: `Metal is under ${lowMetal.belowPercent}% of the weight.` },
    list && { list, reason: "The code is on its list of exemptions." },
  ].flatMap((rule) => (rule ? { ...rule, heading: null } : []));
  return { ...programme, exemptions: [...exemptions, ...older] };
}

/** A programmes file of any release, in today's form. `shippedAsOf` is the date of the newest that was shipped. */
export function toRules(file: RulesFile, shippedAsOf: string | null): Rules {
  return {
    questions: [],
    knownListings: [],
    agreements: [],
    usmcaQuotas: [],
    domestic: [],
    foreignImporter: [],
    ...file,
    programmes: file.programmes.map(toProgramme),
    // A copy of the first release's file has no questions, whatever date its editor gave it.
    outdated: !file.questions || file.asOf < (shippedAsOf ?? ""),
  };
}

const EU_MEMBERS = "AT BE BG HR CY CZ DK EE FI FR DE GR HU IE IT LV LT LU MT NL PL PT RO SK SI ES SE";

export function namesCountry(list: string, country: string): boolean {
  return list.includes(country) || (list.includes("EU") && EU_MEMBERS.includes(country));
}

// A plan tests each of its products against the same few hundred lists.
const rangesByList = new Map<string, { first: string; end: string }[]>();

function rangesOf(list: string): { first: string; end: string }[] {
  const ranges = list.split(" ").map((entry) => {
    const [first = "", last = first] = entry.split("-");
    // The colon sorts after every digit.
    return { first, end: `${last}:` };
  });
  rangesByList.set(list, ranges);
  return ranges;
}

export function namesCode(list: string, code: string): boolean {
  const ranges = rangesByList.get(list) ?? rangesOf(list);
  return ranges.some(({ first, end }) => code >= first && code < end && code.length >= first.length);
}

export function appliesOn({ from, until }: { from?: string | null; until?: string | null }, date: string): boolean {
  return (!from || from <= date) && (!until || date <= until);
}

type Scope = Pick<ProgrammeRate, "from" | "until" | "origins" | "codes" | "exceptCodes">;

export function inScope(scope: Scope, code: string, origin: string, date: string): boolean {
  const { origins, codes, exceptCodes } = scope;
  return (
    appliesOn(scope, date) &&
    (!origins || namesCountry(origins, origin)) &&
    (!codes || namesCode(codes, code)) &&
    !(exceptCodes && namesCode(exceptCodes, code))
  );
}

export function isListed(rules: Rules["embargoes"], country: string, date: string): boolean {
  return rules.some((rule) => appliesOn(rule, date) && namesCountry(rule.origins, country));
}
