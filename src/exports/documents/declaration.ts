import { importerNumberIn } from "../../parties/importer.ts";
import { type Cents, sumCents, toCents } from "../../values/money.ts";
import { sharer } from "../../values/sharing.ts";
import { type Consignee, consigneeOf } from "../crossing/consignee.ts";
import type { DutyEstimate } from "../estimate/schemas.ts";
import type { Snapshot } from "../plan/snapshot.ts";
import { type EntryLine, toEntryLines } from "./entry/lines.ts";
import { type Goods, toGoods } from "./goods.ts";
import { type Parcel, shareCustomsValue, sumWeights, toParcels } from "./parcels.ts";
import { type SaleTotal, totalSales } from "./sales.ts";

/** What a snapshot declares, worked out once for all of its documents. */
export interface Declaration extends Omit<Snapshot, "format" | "products" | "orders" | "filing" | "usConsignee"> {
  goods: Goods[];
  parcels: Parcel[];
  summary: EntryLine[];
  sales: SaleTotal[];
  consignee: Consignee;
  /** False if the snapshot has no filing facts. */
  isScreened: boolean;
  mayNeedFormalEntry: boolean;
  lineCount: number;
  totalCents: Cents;
  /** The steps from the total to the customs value. */
  adjustments: NonNullable<DutyEstimate["value_adjustments"]>;
  customsValueCents: Cents;
  weightKg: number | null;
}

export function declarationOf(snapshot: Snapshot): Declaration {
  const { format: _, products, orders, filing, usConsignee, ...heading } = snapshot;
  const share = sharer(products.length);
  const goods = products.map((product, at) => {
    const each = toGoods(product, filing?.facts[filing.factsOfProduct[at] ?? -1]);
    return Object.assign(each, { hsCode: share(each.hsCode), manufacturerId: share(each.manufacturerId) });
  });
  const parcels = toParcels(orders, goods);
  const totalCents = sumCents(parcels, (parcel) => parcel.cents);
  const adjustments = heading.estimate?.value_adjustments ?? [];
  const customsValueCents = totalCents + sumCents(adjustments, ({ amount_usd }) => toCents(amount_usd));
  if (adjustments.length > 0) shareCustomsValue(parcels, customsValueCents);
  return {
    ...heading,
    importerNumber: heading.importerNumber ?? importerNumberIn(heading.importerOfRecord.taxId),
    goods,
    parcels,
    summary: toEntryLines(parcels, heading.estimate),
    sales: totalSales(parcels),
    consignee: consigneeOf(snapshot),
    isScreened: filing !== undefined,
    mayNeedFormalEntry: filing?.mayNeedFormalEntry ?? false,
    lineCount: parcels.reduce((count, parcel) => count + parcel.lines.length, 0),
    totalCents,
    adjustments,
    customsValueCents,
    weightKg: sumWeights(parcels),
  };
}
