import type { Entry } from "../exports/schemas.ts";
import { type Cents, toDollars } from "../values/money.ts";
import type { LoggedReport } from "./tables.ts";

type Status = Entry["status"];

// A release can be withdrawn and a hold lifted, so those share a stage, within which time decides.
const STAGES: Record<Status, number> = {
  received: 0,
  queried: 1,
  filed: 2,
  held: 3,
  released: 3,
  refused: 3,
  liquidated: 4,
};

type Timed = Pick<LoggedReport, "status" | "number" | "occurredAt">;

const byTime = (a: Timed, b: Timed): number => a.occurredAt.getTime() - b.occurredAt.getTime() || a.number - b.number;

/** A report that comes late never takes the entry back a stage. */
export function statusOf(log: Timed[]): Status | undefined {
  return log.toSorted((a, b) => STAGES[a.status] - STAGES[b.status] || byTime(a, b)).at(-1)?.status;
}

const FACTS = ["entryNumber", "dutyCents", "feesCents"] as const;

/**
 * It says what the last report of its status said, and leaves the entry where it stands. One of the entry's own status
 * is no repeat if it takes back a number or a figure that was reported in between.
 */
export function isRepeat(log: LoggedReport[], report: Omit<LoggedReport, "repeated">): boolean {
  const at = log.findLastIndex(({ status }) => status === report.status);
  const standing = statusOf(log);
  if (log[at]?.fingerprint !== report.fingerprint || statusOf([...log, report]) !== standing) return false;
  const contradicts = (other: LoggedReport): boolean =>
    !other.repeated && FACTS.some((fact) => report[fact] !== null && (other[fact] ?? report[fact]) !== report[fact]);
  return report.status !== standing || !log.slice(at + 1).some(contradicts);
}

export function dollarsOrNull(cents: Cents | null | undefined): number | null {
  return typeof cents === "number" ? toDollars(cents) : null;
}

export function presentReport(report: LoggedReport): Entry["history"][number] {
  const { status, entryNumber, note, source, revision } = report;
  return {
    status,
    entryNumber,
    note,
    source,
    dutyUsd: dollarsOrNull(report.dutyCents),
    feesUsd: dollarsOrNull(report.feesCents),
    revision,
    reportedAt: report.createdAt.toISOString(),
  };
}

export function entryAfter(earlier: LoggedReport[], report: LoggedReport): Entry {
  const log = [...earlier, report];
  const numbered = log.filter(({ entryNumber, repeated }) => entryNumber && !repeated);
  return {
    status: statusOf(log) ?? report.status,
    entryNumber: numbered.sort(byTime).at(-1)?.entryNumber ?? null,
    history: log.map(presentReport),
  };
}
