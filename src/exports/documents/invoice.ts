import { type Cents, sumCents } from "../../values/money.ts";
import type { Snapshot } from "../plan/snapshot.ts";
import { type Goods, toGoods } from "./goods.ts";
import { type InvoiceLine, type Parcel, sumWeights, toParcels } from "./parcels.ts";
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
  weightKg: number | null;
}

export function buildInvoice(
  { format: _, products, orders, ...heading }: Snapshot,
  identity: InvoiceIdentity,
): Invoice {
  const goods = products.map(toGoods);
  const parcels = toParcels(orders, goods);
  return {
    ...identity,
    ...heading,
    goods,
    parcels,
    summary: summarise(parcels, heading.estimate?.products ?? []),
    sales: totalSales(parcels),
    lineCount: parcels.reduce((count, parcel) => count + parcel.lines.length, 0),
    totalCents: sumCents(parcels, (parcel) => parcel.cents),
    weightKg: sumWeights(parcels),
  };
}

export function* linesOf(invoice: Invoice): Generator<[Parcel, InvoiceLine]> {
  for (const parcel of invoice.parcels) for (const line of parcel.lines) yield [parcel, line];
}
