import Big from "big.js";
import { allocate, type Cents, sumCents, toCents } from "../../../values/money.ts";
import { provinceOf } from "../../../values/provinces.ts";
import { sharer } from "../../../values/sharing.ts";
import type { DutyEstimate, ProductDuty } from "../../estimate/schemas.ts";
import type { FilingFacts } from "../../plan/filing.ts";
import { compareText } from "../../plan/snapshot.ts";
import type { Goods } from "../goods.ts";
import { type InvoiceLine, type Parcel, sumWeights } from "../parcels.ts";
import { type AdditionalDuty, additionalDutiesOf } from "./chapter99.ts";
import { inScheduleUnits, type ScheduleQuantity, type Sold } from "./quantities.ts";
import { wholeDollars } from "./rounding.ts";

/** One line of the broker's entry: the invoice's lines that agree in all that an entry says of them. */
export interface EntryLine {
  number: number;
  /** Its products. Each product of an export is on exactly one line. */
  goods: [Goods, ...Goods[]];
  lineCount: number;
  /** As they were sold. */
  quantities: Pick<Sold, "quantity" | "unit">[];
  /** Null if the schedule's units are not known. */
  scheduleQuantities: ScheduleQuantity[] | null;
  /** For Canadian goods, the code of their maker's province. */
  province: string | null;
  weightKg: number | null;
  /** Null unless every product gives the weight of its metal. */
  metalKg: number | null;
  cents: Cents;
  customsCents: Cents;
  /** The customs value in whole dollars. */
  enteredUsd: number;
  /** Null unless every product has an estimate. */
  duty: LineDuty | null;
  /** Its share of the estimated processing fee, which falls on the lines without a USMCA claim. */
  feeCents: Cents;
}

interface LineDuty {
  cents: Cents;
  /** Every layer's rate. */
  rates: string;
  baseRate: string;
  /** In filing order, as are the headings. */
  additional: AdditionalDuty[];
  headings: string[];
}

const ratesOf = (duty: ProductDuty | undefined): string => duty?.layers.map(({ rate }) => rate).join(" + ") ?? "";

function headingsOf(duty: ProductDuty | undefined): string[] {
  const charged = duty?.layers.map(({ chapter99_heading }) => chapter99_heading) ?? [];
  const exempt = duty?.exemptions?.map(({ heading }) => heading) ?? [];
  return [...new Set([...charged, ...exempt].flatMap((heading) => heading ?? []))];
}

/** A snapshot without filing facts keeps the lines and numbers of the invoice that its broker may already have. */
function keyOf(goods: Goods, duty: ProductDuty | undefined, idOf: (facts: FilingFacts) => number): string {
  const { hsCode, countryOfOrigin, manufacturerId, usmcaCriterion, details, filing } = goods;
  const maker = manufacturerId ?? details.manufacturer;
  const key = JSON.stringify([hsCode, countryOfOrigin, maker, usmcaCriterion !== null, headingsOf(duty)]);
  if (!filing) return key;
  const { steelMeltCountry, aluminumSmeltCountry, aluminumSecondarySmeltCountry, aluminumCastCountry } =
    details.section_232 ?? {};
  const metals = [steelMeltCountry, aluminumSmeltCountry, aluminumSecondarySmeltCountry, aluminumCastCountry];
  return key + JSON.stringify([ratesOf(duty), metals, idOf(filing), details.agencyData]);
}

function soldIn(lines: InvoiceLine[]): Sold[] {
  return [...Map.groupBy(lines, (line) => line.goods.unit)].map(([unit, same]) => ({
    quantity: same.reduce((sum, line) => sum.plus(line.quantity), new Big(0)).toNumber(),
    unit,
    weightKg: sumWeights(same),
  }));
}

function metalIn(lines: InvoiceLine[]): number | null {
  let total = new Big(0);
  for (const { goods, quantity } of lines) {
    const each = goods.details.section_232?.metalWeightKg;
    if (typeof each !== "number") return null;
    total = total.plus(new Big(each).times(quantity));
  }
  return total.round(6).toNumber();
}

function dutyOf(duties: (ProductDuty | undefined)[]): LineDuty | null {
  const rated = duties.flatMap((duty) => (duty && duty.duty_usd !== null ? duty : []));
  if (rated.length < duties.length) return null;
  const distinct = (texts: string[]): string => [...new Set(texts)].join(" or ");
  const additional = additionalDutiesOf(rated);
  return {
    cents: sumCents(rated, ({ duty_usd }) => toCents(duty_usd ?? 0)),
    rates: distinct(rated.map(ratesOf)),
    baseRate: distinct(rated.map(({ layers }) => layers[0]?.rate ?? "")),
    additional,
    headings: [...new Set(additional.flatMap(({ heading }) => heading ?? []))],
  };
}

function provinceOfOrigin({ countryOfOrigin, details }: Goods): string | null {
  const address = countryOfOrigin === "CA" && details.manufacturer?.address;
  return (address && provinceOf(address)?.originCode) || null;
}

/** These two depend on all the lines together. */
function settle(lines: EntryLine[], feeCents: Cents): EntryLine[] {
  const dollars = wholeDollars(
    lines.map(({ number, customsCents: cents, duty }) =>
      duty
        ? { cents, rate: duty.rates, height: duty.cents / (cents || 1) }
        : { cents, rate: `unknown ${number}`, height: Number.POSITIVE_INFINITY },
    ),
  );
  const fees = allocate(
    feeCents,
    lines.map(({ goods, customsCents }) => (goods[0].usmcaCriterion ? 0 : customsCents || 1)),
  );
  return lines.map((line, at) => Object.assign(line, { enteredUsd: dollars[at] ?? 0, feeCents: fees[at] ?? 0 }));
}

export function toEntryLines(parcels: Parcel[], estimate: DutyEstimate | null): EntryLine[] {
  const dutyById = new Map(estimate?.products.map((duty) => [duty.product_id, duty]));
  const byGoods = new Map<Goods, InvoiceLine[]>();
  for (const { lines } of parcels) {
    // A literal has no room to spare, where `Map.groupBy` leaves some in each of up to 50,000 lists.
    for (const line of lines) if (!byGoods.get(line.goods)?.push(line)) byGoods.set(line.goods, [line]);
  }
  const ids = new Map([...new Set([...byGoods.keys()].map(({ filing }) => filing))].map((facts, id) => [facts, id]));
  const idOf = (facts: FilingFacts): number => ids.get(facts) ?? 0;
  const share = sharer(byGoods.size);
  const entryLines = [...Map.groupBy(byGoods.keys(), (goods) => keyOf(goods, dutyById.get(goods.productId), idOf))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, same], index): EntryLine => {
      const goods = same.slice() as EntryLine["goods"];
      const lines = goods.flatMap((each) => byGoods.get(each) ?? []);
      const [sold, units] = [soldIn(lines), goods[0].filing?.units];
      return {
        number: index + 1,
        goods,
        lineCount: lines.length,
        quantities: share(sold.map(({ quantity, unit }) => ({ quantity, unit }))),
        scheduleQuantities: units ? share(inScheduleUnits(units, sold)) : null,
        province: provinceOfOrigin(goods[0]),
        weightKg: sumWeights(sold),
        metalKg: metalIn(lines),
        cents: sumCents(lines, (line) => line.cents),
        customsCents: sumCents(lines, (line) => line.customsCents),
        enteredUsd: 0,
        duty: share(dutyOf(goods.map(({ productId }) => dutyById.get(productId)))),
        feeCents: 0,
      };
    });
  return settle(entryLines, toCents(estimate?.fees_usd ?? 0));
}

/** The number of the entry line that each product is on. */
export function lineNumbersOf(entryLines: EntryLine[]): Map<Goods, number> {
  return new Map(entryLines.flatMap(({ number, goods }) => goods.map((each) => [each, number] as const)));
}
