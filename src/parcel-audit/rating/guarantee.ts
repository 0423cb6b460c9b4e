import { type Agreement, termFor, termsFor } from "../agreements/agreement.ts";
import type { Parcel } from "../invoices/row.ts";

export interface MissedGuarantee {
  dueAt: string;
  deliveredAt: string;
  doubts: string[];
}

const DAY = "YYYY-MM-DD".length;
const MINUTE = "YYYY-MM-DDTHH:MM".length;

function addBusinessDays(day: string, count: number, holidays: Set<string | undefined>): string {
  const date = new Date(day);
  const current = (): string => date.toISOString().slice(0, DAY);
  for (let left = count; left > 0; ) {
    date.setUTCDate(date.getUTCDate() + 1);
    const isWeekend = date.getUTCDay() === 0 || date.getUTCDay() === 6;
    if (!isWeekend && !holidays.has(current())) left--;
  }
  return current();
}

function hasOffset(moment: string): boolean {
  return moment.length > MINUTE;
}

/** Compares as finely as both moments allow: by instant, by the local clock, or by day. */
function isAfter(moment: string, deadline: string): boolean {
  if (hasOffset(moment) && hasOffset(deadline)) return Date.parse(moment) > Date.parse(deadline);
  const known = Math.min(moment.length, deadline.length, MINUTE);
  return moment.slice(0, known) > deadline.slice(0, known);
}

/** Only a service that the agreement guarantees can be late. A promise on the invoice beats a count of days. */
export function missedGuarantee(agreement: Agreement, parcel: Parcel): MissedGuarantee | undefined {
  const { shipDate, deliveredAt, promisedAt } = parcel;
  const guarantee = termFor(agreement, "guarantee", parcel);
  if (!guarantee || !shipDate || !deliveredAt) return undefined;
  const holidays = new Set(termsFor(agreement, "holiday", parcel).map((term) => term.from));
  const dueDay = addBusinessDays(shipDate, Number(guarantee.value), holidays);
  const dueAt = promisedAt ?? (guarantee.time ? `${dueDay}T${guarantee.time}` : dueDay);
  if (!isAfter(deliveredAt, dueAt)) return undefined;

  const doubts: string[] = [];
  if (!promisedAt && holidays.size === 0 && deliveredAt.slice(0, DAY) > dueDay) {
    doubts.push("The agreement lists no holidays, so every weekday was counted as a business day.");
  }
  if (deliveredAt.endsWith("Z") && !hasOffset(dueAt)) {
    doubts.push("The delivery time is in UTC, and the guarantee is in the recipient's local time.");
  }
  return { dueAt, deliveredAt, doubts };
}
