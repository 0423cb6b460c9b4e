import type { Parcel, WeightUnit } from "../invoices/row.ts";
import { type ChargeName, serviceFamily, serviceKey, zoneKey } from "../names.ts";

export const TERM_TYPES = [
  "rate",
  "discount",
  "minimum",
  "divisor",
  "fuel",
  "accessorial",
  "waived",
  "guarantee",
  "holiday",
  "tolerance",
  "alias",
] as const;

export type TermType = (typeof TERM_TYPES)[number];

/** One row of an agreement. `service`, `zone` and `name` are keys from names.ts; a term without one applies to all. */
export interface Term {
  type: TermType;
  service?: string;
  zone?: string;
  name?: string;
  /** The heaviest billable weight that it applies to. */
  weight?: number;
  from?: string;
  to?: string;
  /** An exact decimal: an amount, a percentage, a divisor or a number of days, as its type says. */
  value: string;
  /** Accessorials: fuel is not charged on it. */
  noFuel?: boolean;
  /** Accessorials: the least weight that a parcel with this charge is billed at. */
  minWeight?: number;
  /** Divisors: above this volume the standard divisor applies. */
  maxVolume?: number;
  /** Guarantees: `HH:MM` on the last day. */
  time?: string;
  /** Aliases: what the charge of this name is. */
  sameAs?: ChargeName;
}

export interface AgreementDraft {
  carrier: string;
  currency: string;
  weightUnit: WeightUnit;
  effectiveFrom: string;
  effectiveTo: string | null;
  terms: Term[];
}

export interface Agreement extends AgreementDraft {
  id: string;
  version: number;
}

/** Of those in effect on the day, the one that started last; of equals, the one uploaded last. */
export function agreementFor(agreements: Agreement[], carrier: string, day: string): Agreement | undefined {
  return agreements
    .filter((each) => each.carrier === carrier && each.effectiveFrom <= day && (each.effectiveTo ?? day) >= day)
    .sort((a, b) => b.effectiveFrom.localeCompare(a.effectiveFrom) || b.version - a.version)[0];
}

export function scopeOf({ type, name = "", service = "", zone = "" }: Omit<Term, "value">): string {
  return `${type}|${name}|${service}|${zone}`;
}

const indexes = new WeakMap<Agreement, Map<string, Term[]>>();

function indexOf(agreement: Agreement): Map<string, Term[]> {
  let index = indexes.get(agreement);
  if (!index) {
    const weightOf = (term: Term): number => term.weight ?? Number.MAX_VALUE;
    const ordered = agreement.terms.toSorted(
      (a, b) => weightOf(a) - weightOf(b) || (b.from ?? "").localeCompare(a.from ?? ""),
    );
    index = Map.groupBy(ordered, scopeOf);
    indexes.set(agreement, index);
  }
  return index;
}

/** The terms for a parcel's service and zone, whatever their dates: the most specific, lightest and newest first. */
export function termsFor(agreement: Agreement, type: TermType, parcel: Parcel, name?: string): Term[] {
  const index = indexOf(agreement);
  const services = new Set([serviceKey(parcel.service ?? ""), serviceFamily(parcel.service ?? ""), ""]);
  const zones = [...new Set([zoneKey(parcel.zone ?? ""), ""])];
  return [...services].flatMap((service) =>
    zones.flatMap((zone) => index.get(scopeOf({ type, name, service, zone })) ?? []),
  );
}

/** The one term that applies to a parcel on its ship date. */
export function termFor(
  agreement: Agreement,
  type: TermType,
  parcel: Parcel,
  { name, weight = 0 }: { name?: string; weight?: number } = {},
): Term | undefined {
  const day = parcel.shipDate ?? agreement.effectiveFrom;
  return termsFor(agreement, type, parcel, name).find(
    (term) => (term.weight ?? weight) >= weight && (term.from ?? day) <= day && (term.to ?? day) >= day,
  );
}
