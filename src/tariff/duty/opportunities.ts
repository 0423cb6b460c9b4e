import { type Cents, displayCents, toDollars } from "../../values/money.ts";
import { inScope, isListed } from "../reference/rules.ts";
import type { Tariff } from "../reference/tariff.ts";
import { type Duty, dutyOn } from "./duty.ts";
import { type Goods, isGap, type Lot, type Notice } from "./goods.ts";
import type { RatedGoods } from "./rated.ts";
import { usmcaProblem } from "./usmca.ts";

/** A claim that the importer has not made, and the duty that it would save. Only they know whether it holds. */
export interface Opportunity {
  code: "USMCA_OPPORTUNITY" | "TRADE_AGREEMENT_OPPORTUNITY" | "US_GOODS_RETURNED";
  /** What would be claimed. */
  name: string;
  dutyCents: Cents;
}

const ADVICE: Record<Opportunity["code"], string> = {
  USMCA_OPPORTUNITY: [
    "Being made in Canada or Mexico is not enough: the goods must meet one of four criteria.",
    "A: everything in them was grown, mined or made in Canada, Mexico or the US.",
    "B: they were made there, and their materials from elsewhere were changed as much as the rule for their code asks. Clothing usually needs North American yarn, and printing on an imported blank does not count.",
    "C: they were made there, only from materials that themselves qualify.",
    "D: they were assembled there from parts of the same code, with enough North American value. This is rare.",
    "If the maker confirms one, make the claim in usmca.",
  ].join(" "),
  TRADE_AGREEMENT_OPPORTUNITY:
    "The goods must meet the agreement's rule of origin, and most agreements exclude goods that have cleared customs in a third country such as Canada. Ask the broker, who makes the claim on the entry.",
  US_GOODS_RETURNED:
    "The goods must not have been improved or advanced in value abroad, and the importer needs proof that they were made in the US. Ask the broker, who makes the claim on the entry.",
};

export function opportunityFor(
  tariff: Tariff,
  goods: RatedGoods,
  lot: Lot,
  date: string,
  duty: Duty,
): Opportunity | undefined {
  const { rules } = tariff;
  const offer = (code: Opportunity["code"], name: string, dutyCents: Cents): Opportunity | undefined =>
    dutyCents > 0 ? { code, name, dutyCents } : undefined;
  const savedBy = (claim: Pick<Goods, "usmca" | "agreement">): Cents => {
    const claimed = dutyOn(tariff, { ...goods, ...claim, claimProblem: undefined }, lot, date);
    return isGap(claimed) ? 0 : duty.cents - claimed.cents;
  };
  if (duty.usmca || duty.cents === 0) return undefined;
  if (isListed(rules.domestic, goods.origin, date)) {
    return offer("US_GOODS_RETURNED", "US goods returned (9801.00.10)", duty.cents);
  }
  if (!usmcaProblem(tariff, goods, date)) return offer("USMCA_OPPORTUNITY", "USMCA", savedBy({ usmca: true }));
  const agreement = rules.agreements.find((each) => inScope(each, goods.hsCode, goods.origin, date));
  return agreement && offer("TRADE_AGREEMENT_OPPORTUNITY", agreement.name, savedBy({ usmca: false, agreement }));
}

/** Most US goods do return free, so a duty on them is only indicative. */
export const isLikely = ({ code }: Opportunity): boolean => code === "US_GOODS_RETURNED";

/** `goods` names them in the sentence. */
export function opportunityNotice(opportunity: Opportunity, feeCents: Cents, goods: string): Notice {
  const { code, name, dutyCents } = opportunity;
  const cents = dutyCents + feeCents;
  return {
    code,
    message: `A claim of ${name} on ${goods} could save $${displayCents(cents)}. It has not been made. ${ADVICE[code]}`,
    indicative: isLikely(opportunity),
    details: { savingsUsd: toDollars(cents), dutyUsd: toDollars(dutyCents), feesUsd: toDollars(feeCents) },
  };
}
