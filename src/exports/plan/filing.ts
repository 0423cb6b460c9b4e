import type { Product } from "../../catalog/schemas.ts";
import type { Duty } from "../../tariff/duty/duty.ts";
import type { EntryEstimate } from "../../tariff/duty/entry.ts";
import { type Gap, isGap, type Metals, type Notice } from "../../tariff/duty/goods.ts";
import { usmcaIndicator } from "../../tariff/duty/usmca.ts";
import { DATASET_TITLES, type DatasetName } from "../../tariff/reference/names.ts";
import type { ListedLine } from "../../tariff/reference/tariff.ts";
import type { AgencyFlag } from "../../tariff/requirements.ts";
import type { RatedProduct, Rating } from "./rating.ts";

/** What the tariff said of a product beyond its duty, and that the broker needs to file it. */
export interface FilingFacts {
  /** The schedule's units of quantity. Null if the code's line is not known. */
  units: string[] | null;
  /** The indicator that claims USMCA, if the product claims it and its line is known. */
  indicator?: string;
  agencies: Pick<AgencyFlag, "agency" | "code" | "requirement">[];
  /** Null unless an AD/CVD order may cover it. A product that a person marked may have no case number. */
  adcvdCases: string[] | null;
  lackingMetalData: (keyof Metals)[];
  /** Why its duty is in doubt or missing. */
  doubts: string[];
}

/** Like the estimate, this follows from the hashed data. Most products share their facts, so each set is stored once. */
export interface Filing {
  facts: FilingFacts[];
  /** For each of the snapshot's products, the index of its facts. */
  factsOfProduct: number[];
  /** The entry is taken as informal, though its chapter 99 duties may bar that. */
  mayNeedFormalEntry?: boolean;
}

const METAL_DOUBT = "The Section 232 rate rests on metal data that was not given.";

/** A notice tells the shipper what to mend, and has this lot's amounts. The broker needs only the doubt. */
function doubtOf({ tariff }: Rating, { code, message, details }: Notice): string {
  if (code.startsWith("METAL_")) return METAL_DOUBT;
  if (code === "DUTY_DEPENDS_ON_FULL_CODE") return "The rate depends on the full code; the highest is shown.";
  const assumed = `The estimate assumes ${details?.assumed ? "yes" : "no"}.`;
  if (code === "TARIFF_FACT_NEEDED")
    return `${tariff.rules.questions.find(({ fact }) => fact === details?.fact)?.text ?? `${details?.fact}?`} ${assumed}`;
  if (code === "LIST_NOT_LOADED" && details)
    return `Is the code in the ${DATASET_TITLES[details.dataset as DatasetName]}, which could not be checked? ${assumed}`;
  return message;
}

function doubtsOf(rating: Rating, duty: Duty | Gap | undefined): string[] {
  if (!duty) return [];
  if (isGap(duty)) return [duty.message];
  const doubts = duty.notices.filter(({ code, indicative }) => indicative && code !== "POSSIBLE_ADCVD");
  return [...new Set(doubts.map((notice) => doubtOf(rating, notice)))];
}

/** A short code can mean several lines, which count only where they agree. */
function agreed<Value>(lines: ListedLine[], valueOfLine: (line: ListedLine) => Value): Value | undefined {
  const values = lines.map(valueOfLine);
  return values.every((value) => String(value) === String(values[0])) ? values[0] : undefined;
}

function factsOf(rating: Rating, entry: EntryEstimate, { standing }: Pick<RatedProduct, "standing">): FilingFacts {
  const { goods, agencyFlags = [], risks = [], missingMetalData = [] } = standing ?? {};
  const lines = standing && !isGap(standing.lines) ? standing.lines : [];
  const orders = risks.filter(({ authority }) => authority === "US");
  return {
    units: agreed(lines, ({ units }) => units) ?? null,
    indicator: goods?.usmca ? agreed(lines, (line) => usmcaIndicator(line, goods.origin)) : undefined,
    agencies: agencyFlags
      .filter(({ formalEntryOnly }) => !formalEntryOnly || entry.entryType === "formal")
      .map(({ agency, code, requirement }) => ({ agency, code, requirement })),
    adcvdCases: orders.length > 0 ? [...new Set(orders.flatMap(({ caseNumbers }) => caseNumbers))] : null,
    lackingMetalData: missingMetalData,
    doubts: doubtsOf(rating, goods && entry.duties.get(goods)),
  };
}

export function filingOf(rating: Rating, entry: EntryEstimate, products: Product[]): Filing {
  const facts: FilingFacts[] = [];
  const indexByText = new Map<string, number>();
  const factsOfProduct = products.map(({ id }) => {
    const own = factsOf(rating, entry, rating.products.get(id) ?? {});
    const text = JSON.stringify(own);
    const index = indexByText.get(text) ?? facts.push(own) - 1;
    indexByText.set(text, index);
    return index;
  });
  return {
    facts,
    factsOfProduct,
    mayNeedFormalEntry: entry.notices.some(({ code }) => code === "INFORMAL_ENTRY_LIMIT"),
  };
}
