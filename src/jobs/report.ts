import type { z } from "zod";
import type { Counts, jobResponse, RowNote } from "./schemas.ts";
import type { JobRecord, JobReport } from "./tables.ts";

/** What one step adds to its job's report. */
export interface Findings {
  /**
   * Added to the job's totals, which its `result` shows. The names of `reconciliation` and `outcomes` also fill
   * those, except rowsSkipped, which is counted from `skipped`.
   */
  counts?: Counts;
  /** Merged into the job's `result`. */
  result?: Record<string, unknown>;
  skipped?: RowNote[];
  warnings?: RowNote[];
}

export const EMPTY_REPORT: JobReport = { counts: {}, result: {}, skipped: {}, warnings: {}, sample: [] };

const SAMPLE_ROWS = 50;

export function addCounts(totals: Counts, added: [name: string, count: number][]): Counts {
  const sums = { ...totals };
  for (const [name, count] of added) sums[name] = (sums[name] ?? 0) + count;
  return sums;
}

const byReason = (notes: RowNote[]): [string, number][] => notes.map(({ reason }) => [reason, 1]);

export function addFindings(
  report: JobReport,
  { counts = {}, result, skipped = [], warnings = [] }: Findings,
): JobReport {
  return {
    counts: addCounts(report.counts, Object.entries(counts)),
    result: { ...report.result, ...result },
    skipped: addCounts(report.skipped, byReason(skipped)),
    warnings: addCounts(report.warnings, byReason(warnings)),
    sample: [...report.sample, ...skipped].sort((a, b) => (a.row ?? 0) - (b.row ?? 0)).slice(0, SAMPLE_ROWS),
  };
}

function countSkipped(report: JobReport): number {
  return Object.values(report.skipped).reduce((sum, count) => sum + count, 0);
}

export function presentJob(job: Omit<JobRecord, "input" | "cursor">): z.output<typeof jobResponse> {
  const { counts, result, skipped, warnings, sample } = job.report;
  const count = (name: string): number => counts[name] ?? 0;
  const ofFile = (rows: number): number | null => (job.fileName === null ? null : rows);
  return {
    id: job.id,
    type: job.type,
    status: job.status,
    progress: job.progress,
    fileName: job.fileName ?? undefined,
    result: { ...counts, ...result },
    reconciliation: {
      rowsUploaded: ofFile(count("rowsUploaded")),
      rowsSkipped: ofFile(countSkipped(job.report)),
      rowsDeduplicated: ofFile(count("rowsDeduplicated")),
      skusFound: count("skusFound"),
      skusScreened: count("skusScreened"),
      skusNotApplicable: count("skusNotApplicable"),
    },
    skippedRows: { counts: skipped, sample },
    warnings,
    outcomes: {
      atRisk: count("atRisk"),
      cleared: count("cleared"),
      needsReview: count("needsReview"),
      falsePositive: count("falsePositive"),
    },
    error: job.error,
    createdAt: job.createdAt.toISOString(),
    updatedAt: job.updatedAt.toISOString(),
  };
}
