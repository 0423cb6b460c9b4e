import { type Cents, displayCents, sumCents, toDollars } from "../../values/money.ts";
import { DATASET_TITLES } from "../reference/names.ts";
import { type Assumption, Assumptions } from "./case.ts";
import { isSample } from "./data-notices.ts";
import { type Gap, isGap, type Notice, type Stack } from "./goods.ts";
import { type LotCase, stackLayers } from "./layers.ts";

type Lodged = Omit<LotCase, "assumptions">;

const MAX_EXAMPLES = 3;

export const dutyOf = ({ layers }: Stack): Cents => sumCents(layers, ({ cents }) => cents);

const layersUnder = ({ tariff, line, goods, lot, date }: Lodged, assumptions: Assumptions): Stack | Gap =>
  stackLayers({ tariff, line, goods, lot, date, assumptions });

const isRare = ({ doubt }: Assumption): boolean => doubt.kind === "fact" && doubt.rare;

/**
 * The duty with the last of the `reversed` answers changed. Where that is the `same`, an answer that the change brings
 * into play is changed too, since one doubt can hide another.
 */
function otherDuty(entered: Lodged, reversed: string[], met: Assumptions["made"], same: Cents): Cents {
  const assumptions = new Assumptions(reversed);
  const stack = layersUnder(entered, assumptions);
  if (isGap(stack)) return same;
  if (dutyOf(stack) !== same) return dutyOf(stack);
  const known = new Map([...met, ...assumptions.made]);
  const hidden = [...assumptions.made.values()].filter((each) => !met.has(each.key) && !isRare(each));
  const duties = hidden.map(({ key }) => otherDuty(entered, [...reversed, key], known, same));
  return duties.find((cents) => cents !== same) ?? same;
}

/** How the loaded exclusions describe their articles under this code. */
function examplesFor({ line }: Lodged): string {
  const notes = line.listings.flatMap(({ dataset, note }) => (dataset === "china_exclusions" && note) || []);
  const more = notes.length > MAX_EXAMPLES ? `; and ${notes.length - MAX_EXAMPLES} more` : "";
  return notes.length > 0 ? ` The list says: ${notes.slice(0, MAX_EXAMPLES).join("; ")}${more}.` : "";
}

function noticeOf(entered: Lodged, { doubt, answer }: Assumption, shown: Cents, other: Cents): Notice {
  const [yes, no] = answer ? [shown, other] : [other, shown];
  const details = { assumed: answer, dutyIfYesUsd: toDollars(yes), dutyIfNoUsd: toDollars(no) };
  const both = `The duty is $${displayCents(yes)} if so and $${displayCents(no)} if not; $${displayCents(shown)} is shown.`;
  if (doubt.kind === "listing") {
    const message = `The list of ${DATASET_TITLES[doubt.dataset]} is not loaded, and it may name this code. ${both}`;
    return { code: "LIST_NOT_LOADED", message, indicative: true, details: { dataset: doubt.dataset, ...details } };
  }
  if (doubt.kind === "lowMetal") {
    const message = `Is metal under ${doubt.belowPercent}% of the weight? ${both} Give weightKg and section_232.metalWeightKg.`;
    return { code: "METAL_WEIGHT_UNKNOWN", message, indicative: true, details };
  }
  const { fact, text, rare } = doubt;
  return {
    code: rare ? "EXEMPTION_NOT_CLAIMED" : "TARIFF_FACT_NEEDED",
    message: `${text}${fact === "chinaExclusion" ? examplesFor(entered) : ""} ${both} Answer in tariffFacts.${fact}.`,
    indicative: !rare,
    details: { fact, ...details },
  };
}

/** The layers under the likely answer to every doubt, with a notice for each doubt that could change the figure. */
export function likelyLayers(entered: Lodged): Stack | Gap {
  const assumptions = new Assumptions();
  const stack = layersUnder(entered, assumptions);
  if (isGap(stack)) return stack;
  const shown = dutyOf(stack);
  for (const assumption of assumptions.made.values()) {
    // The sample's own warning says that its lists are missing.
    if (assumption.doubt.kind === "listing" && isSample(entered.tariff)) continue;
    const other = otherDuty(entered, [assumption.key], assumptions.made, shown);
    if (other !== shown) stack.notices.push(noticeOf(entered, assumption, shown, other));
  }
  return stack;
}
