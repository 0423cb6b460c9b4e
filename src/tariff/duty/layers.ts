import { formatHsCode } from "../../values/hs-code.ts";
import { type Cents, toCents } from "../../values/money.ts";
import { versionOf } from "../reference/datasets.ts";
import type { DatasetName } from "../reference/names.ts";
import { isListed, namesCountry, type Programme, type ProgrammeRate } from "../reference/rules.ts";
import type { ListedLine, Tariff } from "../reference/tariff.ts";
import { listingsOn, ratesFor, reaches } from "./coverage.ts";
import { type Exemption, type Gap, type Goods, isGap, type Layer, type Lot, type Notice } from "./goods.ts";
import { lowMetalTest, metalOf } from "./metals.ts";
import { chargeRate, percentOf } from "./rate.ts";
import { usmcaRate } from "./usmca.ts";

/** One line of the schedule applied to some goods, whose `usmca` is known to be usable. */
export interface Case {
  tariff: Tariff;
  line: ListedLine;
  goods: Goods;
  lot: Lot;
  date: string;
}

export interface Stack {
  layers: Layer[];
  exemptions: Exemption[];
  notices: Notice[];
  /** The product lists that decided it. */
  lists: DatasetName[];
}

function baseRate({ tariff, line, goods, date }: Case): { name: string; rate: string | null | undefined } {
  if (goods.usmca) return { name: "USMCA rate", rate: usmcaRate(line, goods.origin) };
  if (isListed(tariff.rules.column2, goods.origin, date)) return { name: "Column 2 rate", rate: line.column2 };
  return { name: "General rate", rate: line.general };
}

/** Why a programme that covers the goods does not charge them. */
function exemptionFrom(programme: Programme, { tariff, line, goods, date }: Case, stack: Stack): string | undefined {
  const { usmca, programs, list, lowMetal } = programme.exempt;
  if (usmca && goods.usmca) return "USMCA is claimed.";
  const other = stack.layers.find(({ program }) => programs?.includes(program));
  if (other) return `${other.name} covers the goods.`;
  if (lowMetalTest(programme, goods) === "exempt") return `Metal is under ${lowMetal?.belowPercent}% of the weight.`;
  if (!list) return undefined;
  stack.lists.push(list);
  if (listingsOn(line, list, date).length === 0) return undefined;
  if (versionOf(tariff.versions, list)?.provisional) {
    const message = `The code is exempt from ${programme.name} in the list as proposed. The final list may differ.`;
    stack.notices.push({ code: "PROVISIONAL_LIST", message, indicative: true });
  }
  return "The code is on its list of exemptions.";
}

function doubtsAbout(programme: Programme, rate: ProgrammeRate, others: ProgrammeRate[], goods: Goods): Notice[] {
  const notices: Notice[] = [];
  if (rate.caveat)
    notices.push({ code: "RATE_CAVEAT", message: `${programme.name}: ${rate.caveat}`, indicative: true });
  const lower = others.find(({ percent }) => percent < rate.percent);
  if (lower) {
    const message = `${programme.name} lists this code at ${rate.percent}% (${rate.heading}) and at ${lower.percent}% (${lower.heading}), depending on the article. The higher rate is used.`;
    notices.push({ code: "SEVERAL_LISTS", message, indicative: true });
  }
  const dearer = programme.rates.find(
    ({ metal, origins = "", percent }) => metal && percent > rate.percent && namesCountry(origins, goods.origin),
  );
  if (dearer && !metalOf(goods)) {
    const message = `${programme.name} is ${dearer.percent}% if the metal is ${dearer.metal}. Give its melt or smelt country in section_232.`;
    notices.push({ code: "METAL_UNKNOWN", message, indicative: true });
  }
  if (lowMetalTest(programme, goods) === "unknown") {
    const message = `${programme.name} is not due if metal is under ${programme.exempt.lowMetal?.belowPercent}% of the weight. Give weightKg and section_232.metalWeightKg.`;
    notices.push({ code: "METAL_WEIGHT_UNKNOWN", message, indicative: false });
  }
  return notices;
}

function layerAt({ program, name }: Programme, rate: ProgrammeRate, valueCents: Cents, baseCents: Cents): Layer {
  const full = toCents(percentOf(valueCents, rate.percent));
  const charge = rate.topUp
    ? { rate: `${rate.percent}% less the base duty`, cents: Math.max(0, full - baseCents) }
    : { rate: `${rate.percent}%`, cents: full };
  return { program, name, heading: rate.heading, ...charge };
}

/** The base duty and then each programme, in the data's order. Layers add; they do not compound. */
export function stackLayers(entered: Case): Stack | Gap {
  const { tariff, line, goods, lot, date } = entered;
  const { name, rate } = baseRate(entered);
  if (!rate) return { reason: "rate_not_computable", message: `${name}: the schedule prints none for this line.` };
  const base = chargeRate(rate, goods, lot);
  if (isGap(base)) return base;
  const layers = [{ program: "base", name, heading: formatHsCode(line.code.slice(0, 8)), rate, cents: base.cents }];
  const stack: Stack = { layers, exemptions: [], notices: base.notices, lists: [] };

  for (const programme of tariff.rules.programmes.filter((candidate) => reaches(candidate, goods.origin, date))) {
    if (programme.list) stack.lists.push(programme.list.dataset);
    const rates = ratesFor(programme, line, goods, date);
    if (isGap(rates)) return rates;
    const [highest, ...others] = rates;
    if (!highest) continue;
    const reason = exemptionFrom(programme, entered, stack);
    if (reason) {
      stack.exemptions.push({ program: programme.program, reason });
      continue;
    }
    stack.layers.push(layerAt(programme, highest, lot.valueCents, base.cents));
    stack.notices.push(...doubtsAbout(programme, highest, others, goods));
  }
  return stack;
}
