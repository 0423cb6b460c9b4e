import { formatHsCode } from "../../values/hs-code.ts";
import { type Cents, toCents } from "../../values/money.ts";
import { isListed, namesCountry, type Programme, type ProgrammeRate } from "../reference/rules.ts";
import type { ListedLine } from "../reference/tariff.ts";
import { type Case, isFor } from "./case.ts";
import { programmesFor, ratesFor } from "./coverage.ts";
import { exemptionFrom } from "./exemptions.ts";
import { type Gap, isGap, type Layer, type Lot, type Notice, type Stack } from "./goods.ts";
import { metalCountries, metalOf } from "./metals.ts";
import { chargeRate, percentOf } from "./rate.ts";
import { specialRate, usmcaQuota, usmcaRate } from "./usmca.ts";

export interface LotCase extends Case {
  line: ListedLine;
  lot: Lot;
}

function baseRate({ tariff, line, goods, date }: LotCase): { name: string; rate: string | null | undefined } {
  const { usmca, agreement, origin } = goods;
  if (usmca) return { name: "USMCA rate", rate: usmcaQuota(tariff, line, origin) ? "Free" : usmcaRate(line, origin) };
  if (agreement) return { name: `${agreement.name} rate`, rate: specialRate(line, agreement.indicators) };
  if (isListed(tariff.rules.column2, origin, date)) return { name: "Column 2 rate", rate: line.column2 };
  return { name: "General rate", rate: line.general };
}

/** The first release's programmes file has ranges where it knew no heading. */
export function oneHeading(heading: string | null): string | null {
  return heading && /^99\d\d\.\d\d\.\d\d$/.test(heading) ? heading : null;
}

function caveatOf({ name }: Programme, { caveat }: { caveat?: string }): Notice[] {
  return caveat ? [{ code: "RATE_CAVEAT", message: `${name}: ${caveat}`, indicative: true }] : [];
}

/** Another rate that the goods would get, if they said which metal they hold or where it is from. */
function metalNotices({ name, rates }: Programme, charged: ProgrammeRate, entered: Case): Notice[] {
  const { goods } = entered;
  const metal = metalOf(goods);
  const dearer = rates.find(
    (rate) => rate.metal && rate.percent > charged.percent && namesCountry(rate.origins ?? "", goods.origin),
  );
  if (dearer && !metal) {
    const message = `${name} is ${dearer.percent}% if the metal is ${dearer.metal}. Give its melt or smelt country in section_232.`;
    return [{ code: "METAL_UNKNOWN", message, indicative: true }];
  }
  const other = rates.find(
    (rate) =>
      rate.asksForMetal &&
      rate.percent !== charged.percent &&
      rate.parts?.some((part) => charged.parts?.includes(part)) &&
      (!rate.metal || rate.metal === metal) &&
      isFor(rate, entered),
  );
  if (!other || metalCountries(goods.metals).length > 0) return [];
  const from = (other.allMetalFrom ?? other.anyMetalFrom)?.replaceAll(" ", " or ").replace("UN", "an unknown country");
  const message = `${name} is ${other.percent}% in place of ${charged.percent}% if the metal is from ${from}. Give its melt, smelt or cast country in section_232.`;
  return [{ code: "METAL_ORIGIN_UNKNOWN", message, indicative: true }];
}

function overlapNotices({ name }: Programme, charged: ProgrammeRate, others: ProgrammeRate[]): Notice[] {
  const lower = others.find(({ percent }) => percent < charged.percent);
  if (!lower) return [];
  const message = `${name} lists this code at ${charged.percent}% (${charged.heading}) and at ${lower.percent}% (${lower.heading}), depending on the article. The higher rate is used.`;
  return [{ code: "SEVERAL_LISTS", message, indicative: true }];
}

function layerAt({ program, name }: Programme, rate: ProgrammeRate, valueCents: Cents, baseCents: Cents): Layer {
  const full = toCents(percentOf(valueCents, rate.percent));
  const charge = rate.topUp
    ? { rate: `${rate.percent}% less the base duty`, cents: Math.max(0, full - baseCents) }
    : { rate: `${rate.percent}%`, cents: full };
  const isAtCap = baseCents > 0 && baseCents >= full;
  const heading = oneHeading((isAtCap && rate.headingAtCap) || rate.heading);
  return { program, name, heading: heading ?? "", chapter99Heading: heading, ...charge };
}

/** Beyond a quota, a claim takes nothing off the duty. */
function beyondQuota(entered: LotCase): Stack | Gap {
  const stack = stackLayers({ ...entered, goods: { ...entered.goods, usmca: false } });
  const message =
    "USMCA frees these goods of the base and forced-labour duties only within a quota. The duty beyond it is shown.";
  if (!isGap(stack)) stack.notices.push({ code: "USMCA_QUOTA", message, indicative: true });
  return stack;
}

/** The base duty and then each programme, in the data's order. Layers add; they do not compound. */
export function stackLayers(entered: LotCase): Stack | Gap {
  const { tariff, line, goods, lot, date } = entered;
  if (goods.usmca && usmcaQuota(tariff, line, goods.origin) === "limited") return beyondQuota(entered);
  const { name, rate } = baseRate(entered);
  if (!rate) return { reason: "rate_not_computable", message: `${name}: the schedule prints none for this line.` };
  const base = chargeRate(rate, goods, lot);
  if (isGap(base)) return base;
  const heading = formatHsCode(line.code.slice(0, 8));
  const layers = [{ program: "base", name, heading, chapter99Heading: null, rate, cents: base.cents }];
  const stack: Stack = { layers, exemptions: [], notices: base.notices, lists: [] };

  for (const programme of programmesFor(tariff.rules, goods.origin, date)) {
    if (programme.list) stack.lists.push(programme.list.dataset);
    const rates = ratesFor(programme, entered);
    if (isGap(rates)) return rates;
    const [highest, ...others] = rates;
    if (!highest) continue;
    const exemption = exemptionFrom(programme, highest, entered, stack);
    if (exemption) {
      const { reason, heading } = exemption;
      stack.exemptions.push({ program: programme.program, reason, heading: oneHeading(heading) });
      stack.notices.push(...caveatOf(programme, exemption));
      continue;
    }
    stack.layers.push(layerAt(programme, highest, lot.valueCents, base.cents));
    stack.notices.push(
      ...caveatOf(programme, highest),
      ...overlapNotices(programme, highest, others),
      ...metalNotices(programme, highest, entered),
    );
  }
  return stack;
}
