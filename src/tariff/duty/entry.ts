import Big from "big.js";
import { type Cents, sumCents } from "../../values/money.ts";
import { sharer } from "../../values/sharing.ts";
import type { Tariff } from "../reference/tariff.ts";
import { dataNotices } from "./data-notices.ts";
import { type Duty, dutyOn } from "./duty.ts";
import { type EntryType, type EntryValue, FeeSchedule } from "./fees.ts";
import { type Gap, isGap, type Layer, type Lot, type Notice } from "./goods.ts";
import { isLikely, type Opportunity, opportunityFor } from "./opportunities.ts";
import type { RatedGoods } from "./rated.ts";

export interface EntryLine {
  /** The same object on every line of one product. Goods without a code or an origin are null. */
  goods: RatedGoods | null;
  quantity: number;
  valueCents: Cents;
}

/** The steps from one entry per parcel without claims, to one entry, to one entry with its USMCA claims. */
export interface Savings {
  /** Negative when a few parcels turn into one formal entry. Brokers' own fees are not counted. */
  consolidation: { separateEntries: number; separateMpfCents: Cents; consolidatedMpfCents: Cents; cents: Cents };
  usmca: { dutyCents: Cents; mpfCents: Cents; cents: Cents };
  cents: Cents;
}

/** One kind of claim that was not made, on all the goods that might make it. */
export interface UnmadeClaim extends Opportunity {
  feeCents: Cents;
  /** The duty that each would save, highest first. */
  goods: [RatedGoods, Cents][];
}

export interface EntryEstimate {
  entryType: EntryType;
  entryTypeReason: string;
  valueCents: Cents;
  /** The value that has no duty figure, and so is missing from `dutyCents`. */
  unratedValueCents: Cents;
  dutyCents: Cents;
  mpfCents: Cents;
  /** One per programme. */
  layers: Pick<Layer, "program" | "name" | "cents">[];
  /** Each product's duty on all of its lines together. */
  duties: Map<RatedGoods, Duty | Gap>;
  savings: Savings;
  unmadeClaims: UnmadeClaim[];
  /** About the data and the entry. Those about a product are on its duty. */
  notices: Notice[];
  indicative: boolean;
}

function* lotsOf(lines: EntryLine[]): Generator<[RatedGoods, Lot]> {
  const sums = new Map<RatedGoods, { valueCents: Cents; quantity: Big | number }>();
  for (const line of lines) {
    if (!line.goods) continue;
    const sum = sums.get(line.goods);
    sums.set(
      line.goods,
      sum
        ? { valueCents: sum.valueCents + line.valueCents, quantity: new Big(sum.quantity).plus(line.quantity) }
        : line,
    );
  }
  for (const [goods, sum] of sums) {
    const quantity = new Big(sum.quantity);
    yield [
      goods,
      { valueCents: sum.valueCents, quantity, weightKg: goods.weightKg ? quantity.times(goods.weightKg) : undefined },
    ];
  }
}

function byProgramme(duties: Duty[]): EntryEstimate["layers"] {
  const totals = new Map([["base", { program: "base", name: "Base duty", cents: 0 }]]);
  for (const { program, name, cents } of duties.flatMap(({ layers }) => layers)) {
    const total = totals.get(program) ?? { program, name, cents: 0 };
    totals.set(program, { ...total, cents: total.cents + cents });
  }
  return [...totals.values()].sort((a, b) => a.program.localeCompare(b.program));
}

/** What a claim takes off the duty, where the duty can be computed both ways. */
function dutySaved(tariff: Tariff, goods: RatedGoods, lot: Lot, date: string, claimed: Duty | Gap): Cents {
  const unclaimed = dutyOn(tariff, { ...goods, usmca: false }, lot, date);
  return isGap(claimed) || isGap(unclaimed) ? 0 : unclaimed.cents - claimed.cents;
}

function groupClaims(offers: [RatedGoods, Opportunity][], feeSavedBy: (goods: Set<unknown>) => Cents): UnmadeClaim[] {
  return [...Map.groupBy(offers, ([, { name }]) => name).values()].flatMap((same) => {
    const [[, first] = []] = same;
    if (!first) return [];
    const goods = same
      .map(([each, { dutyCents }]): [RatedGoods, Cents] => [each, dutyCents])
      .sort((a, b) => b[1] - a[1]);
    const feeCents = first.code === "USMCA_OPPORTUNITY" ? feeSavedBy(new Set(goods.map(([each]) => each))) : 0;
    return { ...first, dutyCents: sumCents(goods, ([, cents]) => cents), feeCents, goods };
  });
}

/** What it costs to enter these parcels together. Duty is computed once per product, however many lines it has. */
export function estimateEntry(tariff: Tariff, parcels: EntryLine[][], date: string): EntryEstimate {
  const lines = parcels.flat();
  const duties = new Map<RatedGoods, Duty | Gap>();
  const claims = new Set<RatedGoods | null>();
  const offers: [RatedGoods, Opportunity][] = [];
  const share = sharer(new Set(lines.map(({ goods }) => goods)).size);
  let claimedDutyCents = 0;
  for (const [goods, lot] of lotsOf(lines)) {
    const duty = dutyOn(tariff, goods, lot, date);
    duties.set(goods, share(duty));
    const offer = isGap(duty) ? undefined : opportunityFor(tariff, goods, lot, date, duty);
    if (offer) offers.push([goods, offer]);
    if (!goods.usmca || goods.claimProblem) continue;
    claims.add(goods);
    claimedDutyCents += dutySaved(tariff, goods, lot, date, duty);
  }
  const rated = [...duties.values()].flatMap((duty) => (isGap(duty) ? [] : duty));

  const worth = (some: EntryLine[]): Cents => sumCents(some, ({ valueCents }) => valueCents);
  const entryOf = (all: EntryLine[], charged = all): EntryValue => ({
    valueCents: worth(all),
    chargedCents: charged.length > 0 ? worth(charged) : null,
    underOrder: all.some(({ goods }) => goods?.underOrder),
  });
  const fees = new FeeSchedule(tariff.rules, date);
  const charged = lines.filter(({ goods }) => !claims.has(goods));
  const entry = entryOf(lines, charged);
  const mpfCents = fees.mpf(entry);
  const separateMpfCents = sumCents(parcels, (parcel) => fees.mpf(entryOf(parcel)));
  const consolidatedMpfCents = fees.mpf(entryOf(lines));
  const consolidation = {
    separateEntries: parcels.length,
    separateMpfCents,
    consolidatedMpfCents,
    cents: separateMpfCents - consolidatedMpfCents,
  };
  const claimedMpfCents = consolidatedMpfCents - mpfCents;
  const usmca = { dutyCents: claimedDutyCents, mpfCents: claimedMpfCents, cents: claimedDutyCents + claimedMpfCents };

  const unmadeClaims = groupClaims(offers, (claiming) => {
    return (
      mpfCents -
      fees.mpf(
        entryOf(
          lines,
          charged.filter(({ goods }) => !claiming.has(goods)),
        ),
      )
    );
  });

  const layers = byProgramme(rated);
  const unrated = lines.filter(({ goods }) => !goods || isGap(duties.get(goods) ?? {}));
  const notices = [
    ...dataNotices(tariff, [...new Set(rated.map(({ lists }) => lists))].flat(), date),
    ...fees.notices,
    ...fees.informalLimitNotices(entry, layers),
  ];
  return {
    entryType: fees.entryType(entry),
    entryTypeReason: fees.explain(entry),
    valueCents: entry.valueCents,
    unratedValueCents: worth(unrated),
    dutyCents: sumCents(rated, ({ cents }) => cents),
    mpfCents,
    layers,
    duties,
    savings: { consolidation, usmca, cents: consolidation.cents + usmca.cents },
    unmadeClaims,
    notices,
    indicative:
      unrated.length > 0 ||
      unmadeClaims.some(isLikely) ||
      [...notices, ...rated.flatMap((duty) => duty.notices)].some(({ indicative }) => indicative),
  };
}
