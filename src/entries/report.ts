import { recordEntry } from "../exports/entry.ts";
import { invalidState } from "../exports/lifecycle.ts";
import type { Entry } from "../exports/schemas.ts";
import { type Change, mergeChanges } from "../platform/commit.ts";
import { hashJson } from "../platform/crypto.ts";
import type { Services } from "../platform/services.ts";
import { AppError, invalidField } from "../values/errors.ts";
import { type Cents, displayCents, sumCents, toCents } from "../values/money.ts";
import { entryAfter, isRepeat, presentReport } from "./log.ts";
import { noticeOf } from "./notice.ts";
import type { Reported } from "./queries.ts";
import type { ReportRequest } from "./schemas.ts";
import { entryReports, type LoggedReport, type ReportedLine } from "./tables.ts";

// Inspect shows them all.
const MAX_REPORTS = 200;

function requireOpen({ state, mailedRevision }: Reported, log: LoggedReport[], revision: number): void {
  if (state === "BATCHED") throw invalidState(state, "This export has not gone to the broker, so it has no entry.");
  if (state === "CANCELLED") throw invalidState(state, "This export is cancelled, and takes no more reports.");
  if (revision > mailedRevision) {
    throw invalidField("revision", `The last revision that went to the broker is ${mailedRevision}.`);
  }
  if (log.length < MAX_REPORTS) return;
  throw new AppError(409, "REPORT_LIMIT", `An entry takes ${MAX_REPORTS} reports, and this one has them all.`);
}

/** Refuses lines that the worksheet lacks or that disagree with the total, since the orders must add up to it. */
function checkLines(lines: ReportedLine[], totalCents: Cents, lineCount: number): void {
  const stray = lines.findIndex(({ line }) => line > lineCount);
  if (stray >= 0) {
    throw invalidField(
      `lines.${stray}.line`,
      `The worksheet has no line ${lines[stray]?.line}; its last is ${lineCount}. Add that duty to the worksheet line that it came from, or report only the total.`,
    );
  }
  const sum = sumCents(lines, ({ cents }) => cents);
  if (sum === totalCents || (sum < totalCents && lines.length < lineCount)) return;
  throw invalidField(
    "dutyUsd",
    `The lines add up to ${displayCents(sum)}, but the total duty is ${displayCents(totalCents)}. Fees are reported apart from both.`,
  );
}

function dutyIn(request: ReportRequest, lineCount: number): { dutyCents: Cents | null; lines: ReportedLine[] | null } {
  const stated = typeof request.dutyUsd === "number" ? toCents(request.dutyUsd) : null;
  if (!request.lines?.length) return { dutyCents: stated, lines: null };
  const lines = request.lines.map(({ line, dutyUsd, hsCode }) => ({
    line,
    cents: toCents(dutyUsd),
    hsCode: hsCode ?? undefined,
  }));
  const dutyCents = stated ?? sumCents(lines, ({ cents }) => cents);
  checkLines(lines, dutyCents, lineCount);
  return { dutyCents, lines: lines.sort((a, b) => a.line - b.line) };
}

/** Adds a report to an entry's log. A report with lines needs the `lineCount` of its revision's worksheet. */
export function takeReport(
  { db, config }: Services,
  batch: Reported & { lineCount: number },
  log: LoggedReport[],
  request: ReportRequest,
  source: LoggedReport["source"],
): { report: LoggedReport; entry: Entry; change: Change } {
  const revision = request.revision ?? batch.mailedRevision;
  requireOpen(batch, log, revision);
  const { lines, dutyCents } = dutyIn(request, batch.lineCount);
  const said = {
    revision,
    status: request.status,
    entryNumber: request.entryNumber ?? null,
    note: request.note ?? null,
    dutyCents,
    feesCents: typeof request.feesUsd === "number" ? toCents(request.feesUsd) : null,
  };
  const now = new Date();
  const arrived = {
    ...said,
    accountId: batch.accountId,
    exportId: batch.id,
    number: log.length + 1,
    source,
    fingerprint: hashJson({ ...said, lines }),
    // A clock that runs ahead must not put this report after the next one.
    occurredAt: new Date(Math.min(now.getTime(), request.occurredAt ? Date.parse(request.occurredAt) : Infinity)),
    createdAt: now,
  };
  const report = { ...arrived, repeated: isRepeat(log, arrived) };
  const entry = entryAfter(log, report);
  const payload = { ...presentReport(report), repeated: report.repeated, entryStatus: entry.status };
  const change = mergeChanges(recordEntry(db, batch, entry, { type: "entry.reported", payload }), {
    writes: [db.insert(entryReports).values({ ...report, lines })],
    tasks: noticeOf(config, batch, log, report, entry),
  });
  return { report, entry, change };
}
