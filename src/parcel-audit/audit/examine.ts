import { sumCents, toDollars } from "../../values/money.ts";
import type { Agreement } from "../agreements/agreement.ts";
import { namerFor } from "../agreements/charges.ts";
import type { FiledRow } from "../invoices/row.ts";
import { assembleBill, type Bill, isFreight, totalOf } from "../rating/bill.ts";
import { type Blocker, blocker } from "../rating/blockers.ts";
import { type Rating, rate } from "../rating/rate.ts";
import { weightIn } from "../rating/weight.ts";
import type { Overcharge } from "./overcharge.ts";
import { findOvercharges } from "./rules.ts";
import type { ShipmentFacts } from "./schemas.ts";
import type { StoredShipment } from "./tables.ts";

export interface Examination {
  shipment: Pick<
    StoredShipment,
    "shipDate" | "currency" | "billedCents" | "expectedCents" | "blockers" | "facts" | "rows"
  >;
  /** Before any credit: the most that a carrier could give back. */
  chargedCents: number;
  creditCents: number;
  /** Null when the bill is too flawed to judge. */
  overcharges: Overcharge[] | null;
}

const MAX_LISTED_PROBLEMS = 5;

/** A bill that is incomplete or cannot be added up supports no finding at all. */
function flawsOf({ unread, currencies }: Bill): Blocker[] {
  const flaws = unread
    .slice(0, MAX_LISTED_PROBLEMS)
    .map(({ line, problem }) =>
      blocker("UNREADABLE_ROW", `Row ${line}: ${problem?.message} Correct the file and upload it again.`),
    );
  if (currencies.length > 1) {
    flaws.push(blocker("MIXED_CURRENCY", `Its charges are in ${currencies.join(" and ")}, so they are not added up.`));
  }
  return flaws;
}

function factsOf({ parcel, charges, lines, currencies }: Bill, { agreement, pricing }: Rating): ShipmentFacts {
  const invoice = (charges.find(isFreight) ?? lines[0])?.row;
  const weightUnit = agreement?.weightUnit ?? parcel.billedWeight?.unit ?? parcel.actualWeight?.unit ?? "lb";
  const [actualWeight = null, billedWeight = null] = [parcel.actualWeight, parcel.billedWeight].map(
    (weight) => weight && weightIn(weightUnit, weight).round(2).toNumber(),
  );
  const notes = [
    agreement && currencies.length === 0 && `The invoice names no currency, so the agreement's was assumed.`,
    pricing?.weight.method === "billed" && "The invoice has no actual weight, so the billed weight was not checked.",
    pricing && !parcel.deliveredAt && "The invoice has no delivery date, so no guarantee was checked.",
  ];
  return {
    serviceLevel: parcel.service ?? null,
    zone: parcel.zone ?? null,
    invoiceNumber: invoice?.invoiceNumber ?? null,
    invoiceDate: invoice?.invoiceDate ? new Date(invoice.invoiceDate).toISOString() : null,
    actualWeight,
    billedWeight,
    billableWeight: pricing?.weight.value ?? null,
    weightUnit,
    dimensions: parcel.size ? `${parcel.size.sides.join(" x ")} ${parcel.size.unit}` : null,
    deliveredAt: parcel.deliveredAt ?? null,
    contractVersionId: agreement?.id ?? null,
    charges: lines.map(({ row, description, kind, cents, adjustment }) => ({
      invoiceNumber: row.invoiceNumber ?? null,
      description,
      kind,
      amount: toDollars(cents),
      currency: row.currency ?? null,
      adjustment,
    })),
    notes: notes.filter((note) => typeof note === "string"),
  };
}

/** Audits one tracking number from the rows of all files. */
export function examine(carrier: string, rows: FiledRow[], agreements: Agreement[]): Examination {
  const bill = assembleBill(rows, namerFor(agreements, carrier));
  const flaws = flawsOf(bill);
  const rating: Rating = flaws.length > 0 ? { blockers: flaws } : rate(bill, carrier, agreements);
  const { agreement, pricing, blockers } = rating;
  const mixed = bill.currencies.length > 1;
  return {
    shipment: {
      shipDate: bill.parcel.shipDate ?? null,
      currency: mixed ? null : (bill.currencies[0] ?? agreement?.currency ?? null),
      billedCents: flaws.length > 0 ? null : totalOf(bill.lines),
      expectedCents: pricing && blockers.length === 0 ? pricing.expected.total + totalOf(bill.charges, "other") : null,
      blockers,
      facts: factsOf(bill, rating),
      rows: [...new Set(bill.lines.map((line) => line.row)), ...bill.unread],
    },
    chargedCents: totalOf(bill.charges) + sumCents(bill.repeats, totalOf),
    creditCents: bill.creditCents,
    overcharges: flaws.length > 0 ? null : findOvercharges(bill, rating),
  };
}
