import { type Cents, sumCents, toCents } from "../../values/money.ts";
import type { DutyEstimate } from "../estimate/schemas.ts";
import type { Snapshot } from "../plan/snapshot.ts";
import { type Goods, toGoods } from "./goods.ts";
import { type InvoiceLine, type Parcel, shareCustomsValue, sumWeights, toParcels } from "./parcels.ts";
import { type SaleTotal, totalSales } from "./sales.ts";
import { type EntryLine, summarise } from "./summary.ts";

export interface InvoiceIdentity {
  exportId: string;
  packageId: string;
  number: string;
  date: string;
  planHash: string;
}

/** The one model behind every document, which is why their totals agree. */
export interface Invoice extends InvoiceIdentity, Omit<Snapshot, "format" | "products" | "orders"> {
  goods: Goods[];
  parcels: Parcel[];
  summary: EntryLine[];
  sales: SaleTotal[];
  lineCount: number;
  totalCents: Cents;
  /** The steps from the total to the customs value. */
  adjustments: NonNullable<DutyEstimate["value_adjustments"]>;
  customsValueCents: Cents;
  weightKg: number | null;
}

export function buildInvoice(
  { format: _, products, orders, ...heading }: Snapshot,
  identity: InvoiceIdentity,
): Invoice {
  const goods = products.map(toGoods);
  const parcels = toParcels(orders, goods);
  const totalCents = sumCents(parcels, (parcel) => parcel.cents);
  const adjustments = heading.estimate?.value_adjustments ?? [];
  const customsValueCents = totalCents + sumCents(adjustments, ({ amount_usd }) => toCents(amount_usd));
  if (adjustments.length > 0) shareCustomsValue(parcels, customsValueCents);
  return {
    ...identity,
    ...heading,
    goods,
    parcels,
    summary: summarise(parcels, heading.estimate?.products ?? []),
    sales: totalSales(parcels),
    lineCount: parcels.reduce((count, parcel) => count + parcel.lines.length, 0),
    totalCents,
    adjustments,
    customsValueCents,
    weightKg: sumWeights(parcels),
  };
}

export function* linesOf(invoice: Invoice): Generator<[Parcel, InvoiceLine]> {
  for (const parcel of invoice.parcels) for (const line of parcel.lines) yield [parcel, line];
}
