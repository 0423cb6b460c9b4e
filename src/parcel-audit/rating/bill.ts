import { type Cents, sumCents } from "../../values/money.ts";
import type { NamedCharge, Namer } from "../agreements/charges.ts";
import type { Charge, FiledRow, Parcel } from "../invoices/row.ts";
import { type ChargeKind, invoiceKey, LATE_BILLING } from "../names.ts";

export interface BilledCharge extends Charge, NamedCharge {
  row: FiledRow;
  /** It adds up several unnamed charges. */
  inParts?: true;
}

/** Everything that the carrier billed under one tracking number, over all invoices. */
export interface Bill {
  parcel: Parcel;
  currencies: string[];
  /** Every line, each once however often it was uploaded. */
  lines: BilledCharge[];
  /** The shipment billed once, with the adjustments that raised it. */
  charges: BilledCharge[];
  /** Each further time that the shipment, or one of its charges, was billed. */
  repeats: BilledCharge[][];
  /** What later lines gave back. */
  creditCents: Cents;
  /** An adjustment changed the billed weight. */
  reweighed: boolean;
  /** The rows of the newest file that could not be read. */
  unread: FiledRow[];
}

export function totalOf(charges: Charge[], kind?: ChargeKind): Cents {
  return sumCents(charges, (charge) => (kind === undefined || charge.kind === kind ? charge.cents : 0));
}

/** The charge for carrying the parcel, which a shipment has once. */
export function isFreight({ kind, cents, adjustment }: Charge): boolean {
  return (kind === "transportation" || kind === "total") && cents > 0 && !adjustment;
}

function groups<Item>(items: Item[], keyOf: (item: Item) => unknown[]): Item[][] {
  return [...Map.groupBy(items, (item) => keyOf(item).join("|")).values()];
}

function inInvoiceOrder({ row: a }: BilledCharge, { row: b }: BilledCharge): number {
  const order = (row: FiledRow): string => `${row.invoiceDate ?? ""} ${row.invoiceNumber ?? ""}`;
  return order(a).localeCompare(order(b)) || a.line - b.line;
}

/** UPS lists a parcel that it had missed among the adjustments, but that is the parcel's own bill. */
function isBilledLate({ kind, description, cents }: Charge): boolean {
  return kind === "transportation" && cents > 0 && LATE_BILLING.test(description);
}

/** Files overlap, so each charge of an invoice is taken from one file: the one that lists it most, then the newest. */
function distinctLines(rows: FiledRow[], nameOf: Namer): BilledCharge[] {
  const all = rows.flatMap((row) =>
    row.charges.map((charge) => ({
      ...charge,
      ...nameOf(charge),
      adjustment: charge.adjustment && !isBilledLate(charge),
      row,
    })),
  );
  const lines = groups(all, (line) => [invoiceKey(line.row), line.code, line.adjustment, line.cents < 0]).flatMap(
    (same) =>
      groups(same, (line) => [line.row.file]).reduce((best, next) => {
        const newer = (next[0]?.row.file ?? 0) - (best[0]?.row.file ?? 0);
        return (next.length - best.length || newer) > 0 ? next : best;
      }),
  );
  // A total beside the charges that it adds up is no charge itself.
  const itemised = new Set(
    lines.filter((line) => line.kind === "transportation" && isFreight(line)).map((line) => invoiceKey(line.row)),
  );
  return lines
    .filter((line) => line.kind !== "total" || line.adjustment || !itemised.has(invoiceKey(line.row)))
    .sort(inInvoiceOrder);
}

/** FedEx marks no row as a correction. But a later invoice that bills a heavier parcel for less bills the difference. */
function markReweighings(lines: BilledCharge[]): BilledCharge[] {
  const [first, ...later] = lines.filter(isFreight);
  if (!first) return lines;
  const weightOf = ({ row }: BilledCharge): number => row.parcel.billedWeight?.value ?? Number.NaN;
  const corrections = later
    .filter((line) => line.cents < first.cents && weightOf(line) > weightOf(first))
    .map((line) => invoiceKey(line.row))
    .filter((invoice) => invoice !== invoiceKey(first.row));
  return lines.map((line) => (corrections.includes(invoiceKey(line.row)) ? { ...line, adjustment: true } : line));
}

/** Unnamed amounts that differ within one invoice are taken for the parts of one bill, and not for bills of their own. */
function joinUnnamed(lines: BilledCharge[]): BilledCharge[] {
  const unnamed = groups(
    lines.filter((line) => line.unnamed),
    (line) => [invoiceKey(line.row)],
  );
  const inParts = unnamed.filter((same) => same.some((line) => line.cents !== same[0]?.cents));
  return lines.flatMap((line) => {
    const parts = inParts.find((same) => same.includes(line));
    if (!parts) return line;
    return parts[0] === line ? { ...line, cents: totalOf(parts), inParts: true } : [];
  });
}

/** Deals the lines into billings: the nth time that a charge appears, it belongs to the nth billing. */
function billingsOf(lines: BilledCharge[]): BilledCharge[][] {
  const billedAgain = lines.filter(isFreight).length > 1;
  const identityOf = (line: BilledCharge, position: number): unknown[] => {
    if (isFreight(line)) return ["freight"];
    if (billedAgain) return [line.code, line.cents < 0 && line.description];
    // Duty comes in a line for each item, and equal discounts add up.
    return line.kind === "other" || line.cents < 0 ? [position] : [line.code, line.cents];
  };
  const billings: BilledCharge[][] = [];
  const timesSeen = new Map<string, number>();
  lines.forEach((line, position) => {
    const identity = identityOf(line, position).join("|");
    const times = timesSeen.get(identity) ?? 0;
    timesSeen.set(identity, times + 1);
    billings[times] ??= [];
    billings[times].push(line);
  });
  return billings;
}

/** A correction often reverses a charge and bills it anew, so an invoice's adjustments of one charge count as one. */
function netAdjustments(lines: BilledCharge[]): BilledCharge[] {
  return groups(lines, (line) => [invoiceKey(line.row), line.code]).map((same) => ({
    ...same.reduce((largest, line) => (line.cents > largest.cents ? line : largest)),
    cents: totalOf(same),
  }));
}

/** Each fact from the first row that states it. */
function factsOf(rows: FiledRow[]): Parcel {
  const stated = rows.flatMap((row) => Object.entries(row.parcel)).filter(([, value]) => value !== undefined);
  return Object.fromEntries(stated.reverse());
}

export function assembleBill(rows: FiledRow[], nameOf: Namer): Bill {
  const lines = markReweighings(distinctLines(rows, nameOf));
  const adjustments = netAdjustments(lines.filter((line) => line.adjustment));
  const isCredit = (line: BilledCharge): boolean => line.cents < 0 && line.kind !== "other";
  const creditCents = sumCents(adjustments.filter(isCredit), (line) => -line.cents);
  const billings = billingsOf(joinUnnamed(lines.filter((line) => !line.adjustment && line.cents !== 0)));
  // When the first billing was reversed whole, the one that replaced it stands.
  const replaced = billings[1]?.some(isFreight) && totalOf(billings[0] ?? []) === creditCents;
  const [billing = []] = billings.splice(replaced ? 1 : 0, 1);

  const original = factsOf([...billing.filter(isFreight), ...billing, ...lines].map((line) => line.row));
  const corrections = lines.filter((line) => line.adjustment && line.kind === "transportation").reverse();
  const { billedWeight = original.billedWeight, size = original.size } = factsOf(corrections.map((line) => line.row));
  const newestFile = rows.reduce((newest, row) => Math.max(newest, row.file), 0);
  return {
    parcel: { ...original, billedWeight, size },
    currencies: [...new Set(lines.flatMap((line) => line.row.currency ?? []))],
    lines,
    charges: [...billing, ...adjustments.filter((line) => !isCredit(line) && line.cents !== 0)],
    repeats: billings,
    creditCents,
    reweighed: billedWeight?.value !== original.billedWeight?.value,
    unread: rows.filter((row) => row.file === newestFile && row.problem),
  };
}
