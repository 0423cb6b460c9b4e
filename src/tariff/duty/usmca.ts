import { countryName } from "../../values/countries.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import { isListed, namesCountry } from "../reference/rules.ts";
import type { ListedLine, Tariff } from "../reference/tariff.ts";
import type { Goods } from "./goods.ts";

/** The line's rate under the first of these indicators that it offers. */
export function specialRate({ general, special }: ListedLine, indicators: string[]): string | undefined {
  if (general === "Free") return general;
  const offers = [...(special ?? "").matchAll(/([^()]+)\(([^()]+)\)/g)];
  const under = (indicator: string): string | undefined =>
    offers.find(([, , programs]) => programs?.split(/[,\s]+/).includes(indicator))?.[1]?.trim();
  return indicators.map(under).find(Boolean);
}

/** Where a line has two USMCA rates, S+ is Canada's. */
const indicatorsFor = (origin: string): string[] => (origin === "CA" ? ["S+", "S"] : ["S", "S+"]);

/** What claims USMCA on an entry. A line that is free anyway takes S, which lifts the processing fee. */
export function usmcaIndicator(line: ListedLine, origin: string): string | undefined {
  return line.general === "Free" ? "S" : indicatorsFor(origin).find((indicator) => specialRate(line, [indicator]));
}

/** The line's rate under USMCA, if it has one. */
export function usmcaRate(line: ListedLine, origin: string): string | undefined {
  return specialRate(line, indicatorsFor(origin));
}

/** For a line whose USMCA rate refers to a quota: whether goods of this origin are free of it. */
export function usmcaQuota({ rules }: Tariff, line: ListedLine, origin: string): "free" | "limited" | undefined {
  const rate = usmcaRate(line, origin);
  const quota = rules.usmcaQuotas.find(({ provision }) => rate?.startsWith(`See ${provision}`));
  return quota && (namesCountry(quota.freeFor, origin) ? "free" : "limited");
}

/** Why a USMCA claim for these goods cannot be used. Whether they meet their rule of origin is for the certifier. */
export function usmcaProblem(
  tariff: Tariff,
  goods: Pick<Goods, "hsCode" | "origin">,
  date: string,
): string | undefined {
  const { hsCode, origin } = goods;
  if (!isListed(tariff.rules.usmca, origin, date)) return `USMCA does not cover goods made in ${countryName(origin)}.`;
  const barred = tariff.codes.get(hsCode)?.lines.find((line) => !usmcaRate(line, origin));
  return barred && `The schedule has no USMCA rate for ${formatHsCode(barred.code)}.`;
}
