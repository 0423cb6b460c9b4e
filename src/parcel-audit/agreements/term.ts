import Big from "big.js";
import { quoted, RowError } from "../../formats/table/faults.ts";
import { commonName } from "../charge-names.ts";
import { chargeName } from "../names.ts";
import { TERM_TYPES, type Term, type TermType } from "./agreement.ts";

type Detail = Exclude<keyof Term, "type" | "value">;

interface TermRule {
  needs?: Detail[];
  takes?: Detail[];
  /** Without it, the term has no value. */
  value?: { min: number; max: number; whole?: boolean };
}

const AMOUNT = { min: 0, max: 1_000_000 };
const PERCENT = { min: 0, max: 100 };
const SCOPE: Detail[] = ["service", "zone", "from", "to"];

const RULES: Record<TermType, TermRule> = {
  rate: { needs: ["service"], takes: [...SCOPE, "weight"], value: AMOUNT },
  discount: { takes: [...SCOPE, "weight", "name"], value: PERCENT },
  minimum: { takes: [...SCOPE, "weight"], value: AMOUNT },
  divisor: { takes: [...SCOPE, "maxVolume"], value: { min: 1, max: 100_000 } },
  fuel: { takes: SCOPE, value: PERCENT },
  accessorial: { needs: ["name"], takes: [...SCOPE, "noFuel", "minWeight"], value: AMOUNT },
  waived: { needs: ["name"], takes: SCOPE },
  guarantee: { needs: ["service"], takes: [...SCOPE, "time"], value: { min: 0, max: 30, whole: true } },
  holiday: { needs: ["from"] },
  tolerance: { value: AMOUNT },
  alias: { needs: ["name", "sameAs"] },
};

function invalid(message: string): RowError {
  return new RowError("INVALID_TERM", message);
}

export function readTermType(text: string): TermType {
  const type = TERM_TYPES.find((each) => each === text.toLowerCase());
  if (!type) throw invalid(`${quoted(text)} is not one of ${TERM_TYPES.join(", ")}.`);
  return type;
}

/** A cell that its term would ignore is refused, since the author meant something by it. */
export function checkedTerm(
  type: TermType,
  details: Pick<Term, Detail>,
  value: string | undefined,
  headingOf: (detail: Detail) => string,
): Term {
  const { needs = [], takes = [], value: range } = RULES[type];
  const called = `${type.startsWith("a") ? "An" : "A"} ${type} term`;
  for (const [detail, given] of Object.entries(details) as [Detail, unknown][]) {
    if (given === undefined && needs.includes(detail)) throw invalid(`${called} needs ${headingOf(detail)}.`);
    if (given !== undefined && ![...needs, ...takes].includes(detail)) {
      throw invalid(`${called} takes no ${headingOf(detail)}.`);
    }
  }
  if (type === "alias" && commonName(chargeName(details.name ?? "")).kind !== "accessorial") {
    throw invalid("This charge is already read as transportation, fuel or tax, so it takes no alias.");
  }
  if (details.name && details.weight) throw invalid("The discount of a named charge takes no weight.");
  if (details.from && details.to && details.to < details.from) throw invalid("The term ends before it starts.");
  const number = new Big(value ?? 0);
  if (!range && !number.eq(0)) throw invalid(`${called} takes no value.`);
  if (range && (value === undefined || number.lt(range.min) || number.gt(range.max))) {
    throw invalid(`${called} needs a value from ${range.min} to ${range.max}.`);
  }
  if (range?.whole && !number.round().eq(number)) throw invalid(`${called} needs a whole number.`);
  return { type, ...details, value: number.toFixed() };
}
