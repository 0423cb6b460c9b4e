import { allocate, type Cents, sumCents } from "../../values/money.ts";

/** One order's part in an entry line. */
export interface Share {
  orderId: string;
  valueCents: Cents;
  /** What the line's duty is divided by: the value, unless a rate goes by quantity or weight. A whole number. */
  weight: number;
}

export interface DutyLine {
  line: number;
  /** As the plan estimated it, before the worksheet rounds values to dollars. */
  estimatedCents: Cents;
  /** Some of its goods have no estimate. */
  unrated: boolean;
  paysFee: boolean;
  /** By order id, which is how ties are settled. */
  shares: Share[];
}

const worthOf = ({ shares }: DutyLine): Cents => sumCents(shares, ({ valueCents }) => valueCents);

/** Goods without a value still take their part, so that no cent is lost. */
function divide(total: Cents, weights: number[]): Cents[] {
  return allocate(total, weights.some(Boolean) ? weights : weights.map(() => 1));
}

/** A sum that was reported without its lines follows their estimates. What exceeds those goes to unrated goods. */
function apportion(total: Cents, lines: DutyLine[]): Cents[] {
  const estimates = lines.map(({ estimatedCents }) => estimatedCents);
  const excess = total - sumCents(estimates, (cents) => cents);
  if (excess > 0 && lines.some(({ unrated }) => unrated)) {
    const unrated = lines.map((line) => (line.unrated ? worthOf(line) || 1 : 0));
    return allocate(excess, unrated).map((cents, at) => cents + (estimates[at] ?? 0));
  }
  return divide(total, estimates.some(Boolean) ? estimates : lines.map(worthOf));
}

/** Each line's duty: as it was reported, or else its part of what the total leaves. */
export function dutyByLine(lines: DutyLine[], totalCents: Cents, reported: Map<number, Cents>): Cents[] {
  const left = totalCents - sumCents(reported.values(), (cents) => cents);
  const rest = apportion(
    left,
    lines.filter(({ line }) => !reported.has(line)),
  ).values();
  return lines.map(({ line }) => reported.get(line) ?? rest.next().value ?? 0);
}

function add(totals: Map<string, Cents>, orderId: string, cents: Cents): void {
  totals.set(orderId, (totals.get(orderId) ?? 0) + cents);
}

/** By order id. `amounts` has one for each line. */
export function dutyByOrder(lines: DutyLine[], amounts: Cents[]): Map<string, Cents> {
  const totals = new Map<string, Cents>();
  lines.forEach(({ shares }, at) => {
    const parts = divide(
      amounts[at] ?? 0,
      shares.map(({ weight }) => weight),
    ).values();
    for (const { orderId } of shares) add(totals, orderId, parts.next().value ?? 0);
  });
  return totals;
}

/** By order id. The processing fee falls on goods without a USMCA claim, and on all goods if there are none. */
export function feesByOrder(lines: DutyLine[], feesCents: Cents): Map<string, Cents> {
  const paying = lines.some(({ paysFee }) => paysFee) ? lines.filter(({ paysFee }) => paysFee) : lines;
  const values = new Map<string, Cents>();
  for (const { shares } of paying) for (const { orderId, valueCents } of shares) add(values, orderId, valueCents);
  const orderIds = [...values.keys()].sort();
  const parts = divide(
    feesCents,
    orderIds.map((orderId) => values.get(orderId) ?? 0),
  );
  return new Map(orderIds.map((orderId, at) => [orderId, parts[at] ?? 0]));
}
