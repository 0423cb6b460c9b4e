import Big from "big.js";
import { type Cents, sumCents } from "../../platform/money.ts";
import { compareText } from "../plan/snapshot.ts";
import type { Goods } from "./goods.ts";
import { type InvoiceLine, type Parcel, sumWeights } from "./parcels.ts";

/** The lines that share a code, an origin, a manufacturer and a claim: one line of the broker's entry. */
export interface EntryLine {
  number: number;
  /** Its products, which agree in those four. */
  goods: [Goods, ...Goods[]];
  lineCount: number;
  quantities: { quantity: number; unit: string }[];
  weightKg: number | null;
  cents: Cents;
}

function keyOf({ hsCode, countryOfOrigin, manufacturerId, usmcaCriterion, details }: Goods): string {
  return JSON.stringify([hsCode, countryOfOrigin, manufacturerId ?? details.manufacturer, usmcaCriterion !== null]);
}

function quantitiesOf(lines: InvoiceLine[]): EntryLine["quantities"] {
  return [...Map.groupBy(lines, (line) => line.goods.unit)].map(([unit, same]) => ({
    quantity: same.reduce((sum, line) => sum.plus(line.quantity), new Big(0)).toNumber(),
    unit,
  }));
}

export function summarise(parcels: Parcel[]): EntryLine[] {
  const byGoods = Map.groupBy(
    parcels.flatMap((parcel) => parcel.lines),
    (line) => line.goods,
  );
  return [...Map.groupBy(byGoods.keys(), keyOf)]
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
      };
    });
}
