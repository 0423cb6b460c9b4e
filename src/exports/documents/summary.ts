import Big from "big.js";
import { type Cents, sumCents, toCents } from "../../values/money.ts";
import type { ProductDuty } from "../estimate/schemas.ts";
import { compareText } from "../plan/snapshot.ts";
import type { Goods } from "./goods.ts";
import { type InvoiceLine, type Parcel, sumWeights } from "./parcels.ts";

/** The lines that share a code, an origin, a manufacturer, a claim and chapter 99 headings: one line of the broker's entry. */
export interface EntryLine {
  number: number;
  /** Its products, which agree in those. */
  goods: [Goods, ...Goods[]];
  lineCount: number;
  quantities: { quantity: number; unit: string }[];
  weightKg: number | null;
  cents: Cents;
  customsCents: Cents;
  /** Null unless every product has an estimate. */
  duty: { cents: Cents; rates: string; headings: string[] } | null;
}

function headingsOf(duty: ProductDuty | undefined): string[] {
  const charged = duty?.layers.map(({ chapter99_heading }) => chapter99_heading) ?? [];
  const exempt = duty?.exemptions?.map(({ heading }) => heading) ?? [];
  return [...new Set([...charged, ...exempt].flatMap((heading) => heading ?? []))];
}

function keyOf(
  { hsCode, countryOfOrigin, manufacturerId, usmcaCriterion, details }: Goods,
  duty?: ProductDuty,
): string {
  const maker = manufacturerId ?? details.manufacturer;
  return JSON.stringify([hsCode, countryOfOrigin, maker, usmcaCriterion !== null, headingsOf(duty)]);
}

function quantitiesOf(lines: InvoiceLine[]): EntryLine["quantities"] {
  return [...Map.groupBy(lines, (line) => line.goods.unit)].map(([unit, same]) => ({
    quantity: same.reduce((sum, line) => sum.plus(line.quantity), new Big(0)).toNumber(),
    unit,
  }));
}

function dutyOf(duties: (ProductDuty | undefined)[]): EntryLine["duty"] {
  let cents = 0;
  const rates = new Set<string>();
  for (const duty of duties) {
    if (!duty || duty.duty_usd === null) return null;
    cents += toCents(duty.duty_usd);
    rates.add(duty.layers.map(({ rate }) => rate).join(" + "));
  }
  return { cents, rates: [...rates].join(" or "), headings: headingsOf(duties[0]) };
}

export function summarise(parcels: Parcel[], duties: ProductDuty[]): EntryLine[] {
  const dutyById = new Map(duties.map((duty) => [duty.product_id, duty]));
  const byGoods = Map.groupBy(
    parcels.flatMap((parcel) => parcel.lines),
    (line) => line.goods,
  );
  return [...Map.groupBy(byGoods.keys(), (goods) => keyOf(goods, dutyById.get(goods.productId)))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, goods], index) => {
      const lines = goods.flatMap((each) => byGoods.get(each) ?? []);
      return {
        number: index + 1,
        goods: goods as EntryLine["goods"],
        lineCount: lines.length,
        quantities: quantitiesOf(lines),
        weightKg: sumWeights(lines),
        cents: sumCents(lines, (line) => line.cents),
        customsCents: sumCents(lines, (line) => line.customsCents),
        duty: dutyOf(goods.map(({ productId }) => dutyById.get(productId))),
      };
    });
}
