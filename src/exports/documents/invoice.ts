import type { Snapshot } from "../plan/snapshot.ts";
import { type Declaration, declarationOf } from "./declaration.ts";
import { brokerActions } from "./entry/actions.ts";
import type { EntryLine } from "./entry/lines.ts";
import type { InvoiceLine, Parcel } from "./parcels.ts";

export interface InvoiceIdentity {
  exportId: string;
  /** Null for a draft. */
  packageId: string | null;
  number: string;
  date: string;
  planHash: string;
  /** The default is 1. */
  revision?: number;
}

/** The one model behind every document, which is why their totals agree. */
export interface Invoice extends Required<InvoiceIdentity>, Declaration {
  isDraft: boolean;
  /** What every document says of a draft or a later revision. Null for the first revision. */
  mark: string | null;
  /** What the broker must act on, as short sentences. */
  actions: string[];
}

export function buildInvoice(snapshot: Snapshot, { revision = 1, ...identity }: InvoiceIdentity): Invoice {
  const declaration = declarationOf(snapshot);
  const isDraft = identity.packageId === null;
  const mark = isDraft ? "DRAFT, not for filing" : revision > 1 ? `Revision ${revision}` : null;
  return { ...identity, ...declaration, revision, isDraft, mark, actions: brokerActions(declaration) };
}

/** An invoice without its lists, which is all that a mail needs. */
export interface InvoiceHeading extends Omit<Invoice, "goods" | "parcels" | "summary"> {
  parcelCount: number;
}

export function headingOf({ goods, parcels, summary, estimate, ...rest }: Invoice): InvoiceHeading {
  return { ...rest, estimate: estimate && { ...estimate, products: [] }, parcelCount: parcels.length };
}

/** The numbered lines of the entry worksheet, for a snapshot of any release. */
export function entryLinesOf(snapshot: Snapshot): EntryLine[] {
  return declarationOf(snapshot).summary;
}

export function* linesOf(invoice: Invoice): Generator<[Parcel, InvoiceLine]> {
  for (const parcel of invoice.parcels) for (const line of parcel.lines) yield [parcel, line];
}
