import { countryName } from "../values/countries.ts";
import { formatHsCode } from "../values/hs-code.ts";
import { decidingParts, programmesFor } from "./duty/coverage.ts";
import { isSample } from "./duty/data-notices.ts";
import type { FileCode, Gap, Goods, Metals, Notice } from "./duty/goods.ts";
import { loadedListings } from "./duty/listings.ts";
import { lowMetalTest, metalOf } from "./duty/metals.ts";
import { coversOrigin, type MeasureMatch, matchCode, measuresOn } from "./reference/measures.ts";
import { appliesOn, inScope, isListed, namesCode, type Rules } from "./reference/rules.ts";
import type { ListedLine, Tariff } from "./reference/tariff.ts";

export type AgencyFlag = Rules["agencyFlags"][number];

/** Puerto Rico has a country code of its own, but lies within the customs territory. */
export const US_CUSTOMS_TERRITORY = ["US", "PR"];

/** Why nothing can be said about imports into a country. */
export function destinationProblem(country: string): string | undefined {
  if (US_CUSTOMS_TERRITORY.includes(country)) return undefined;
  return `There are no import rules or duty rates for ${countryName(country)}; only the US is covered.`;
}

export function endedCodeText(hsCode: string, successors: string[]): string {
  const next =
    successors.length > 0 ? `It was replaced by ${successors.map(formatHsCode).join(", ")}.` : "No successor is known.";
  return `${formatHsCode(hsCode)} is no longer in the US tariff schedule. ${next}`;
}

/** The lines that a code can mean, or why it means none. */
export function lookUp(tariff: Tariff, hsCode: string): ListedLine[] | Gap {
  const code = formatHsCode(hsCode);
  if (hsCode >= "98") {
    const message = `${code} is in chapter ${hsCode.slice(0, 2)}, which changes the duty on goods and does not classify them. Give their code in chapters 1 to 97.`;
    return { reason: "special_provision", message };
  }
  const { lines = [], successors } = tariff.codes.get(hsCode) ?? {};
  if (lines.length > 0) return lines;
  if (successors) return { reason: "hs_code_not_found", message: endedCodeText(hsCode, successors) };
  return isSample(tariff)
    ? { reason: "hs_code_not_in_sample", message: `${code} is not in the sample schedule, which holds few lines.` }
    : { reason: "hs_code_not_found", message: `${code} is not in the US tariff schedule.` };
}

function isEmbargoed({ rules }: Tariff, origin: string, date: string): boolean {
  return isListed(rules.embargoes, origin, date);
}

/** The agencies that may want something for a code. It is a screen by chapter and heading. */
export function agencyFlags({ rules }: Tariff, hsCode: string, date: string): AgencyFlag[] {
  return rules.agencyFlags.filter((flag) => appliesOn(flag, date) && namesCode(flag.codes, hsCode));
}

/** The US AD/CVD orders that name the goods' code and origin. An order's written scope decides, not its codes. */
export function possibleOrders(tariff: Tariff, goods: Goods, date: string): MeasureMatch[] {
  if (goods.outsideOrders) return [];
  return matchCode(measuresOn(tariff.measures, date), "US", goods.hsCode).filter((match) =>
    coversOrigin(match, goods.origin),
  );
}

/** The melt and smelt data that the entry needs and the goods lack, or nothing if Section 232 does not cover them. */
export function missingMetalData(tariff: Tariff, goods: Goods, date: string): (keyof Metals)[] | undefined {
  const lines = tariff.codes.get(goods.hsCode)?.lines ?? [];
  const listings = lines.map((line) => loadedListings(line, "section_232", date)).filter(({ length }) => length > 0);
  if (listings.length === 0) return undefined;
  const programme = programmesFor(tariff.rules, goods.origin, date).find(
    (each) =>
      each.list?.dataset === "section_232" && listings.some((entries) => decidingParts(each, entries).length > 0),
  );
  if (!programme) return undefined;
  const test = lowMetalTest(programme.exemptions.find(({ lowMetal }) => lowMetal)?.lowMetal, goods);
  if (test === "exempt") return [];
  const metal = metalOf(goods);
  const needed: (keyof Metals)[] = test === "unknown" ? ["metalWeightKg"] : [];
  if (!metal || metal === "steel") needed.push("steelMeltCountry");
  if (!metal || metal === "aluminum") needed.push("aluminumSmeltCountry", "aluminumCastCountry");
  return needed.filter((field) => (goods.metals?.[field] ?? null) === null);
}

/** The same, in words. */
export function metalDataWarnings(tariff: Tariff, goods: Goods, date: string): { code: string; message: string }[] {
  const missing = missingMetalData(tariff, goods, date) ?? [];
  if (missing.length === 0) return [];
  const risk = missing.includes("aluminumSmeltCountry") ? " Aluminium of unknown origin pays the Russian rate." : "";
  const message = `The entry needs the metal's ${missing.join(", ")}, as they apply.${risk}`;
  return [{ code: "SECTION_232_DATA", message }];
}

/** What may stop the goods or add to their duty, beyond what the data can compute. */
export function cautionsFor(
  tariff: Tariff,
  goods: Goods,
  date: string,
  matches = possibleOrders(tariff, goods, date),
): Notice[] {
  const notices: Notice[] = tariff.rules.cautions
    .filter((caution) => inScope(caution, goods.hsCode, goods.origin, date))
    .map(({ code, message, affectsDuty = false }) => ({ code: code as FileCode, message, indicative: affectsDuty }));
  if (isEmbargoed(tariff, goods.origin, date)) {
    const message = `Goods from ${countryName(goods.origin)} are under a US embargo and cannot enter without a licence.`;
    notices.push({ code: "EMBARGOED_ORIGIN", message, indicative: true });
  }
  const orders = matches.map(
    ({ measure }) =>
      `${measure.caseNumber} (${measure.product}${measure.ratePercent ? `, ${measure.ratePercent}%` : ""})`,
  );
  if (orders.length > 0) {
    const message = `An AD/CVD order may cover these goods: ${orders.join("; ")}. Its duty is not in the estimate.`;
    notices.push({ code: "POSSIBLE_ADCVD", message, indicative: true });
  }
  return notices;
}
