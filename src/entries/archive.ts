import { and, eq } from "drizzle-orm";
import type { ArchiveFile } from "../exports/archive/source.ts";
import { type ExportKey, ofExport } from "../exports/queries.ts";
import type { Services } from "../platform/services.ts";
import { toDollars } from "../values/money.ts";
import { presentReport } from "./log.ts";
import { selectLog } from "./queries.ts";
import { entryReports } from "./tables.ts";

/** A file for each report. Lines are read a report at a time, since each can have many. */
export async function* archivedReports({ db }: Services, key: ExportKey): AsyncGenerator<ArchiveFile> {
  for (const report of await selectLog(db, key)) {
    const { number, status, repeated, occurredAt, dutyCents } = report;
    const isReport = and(ofExport(entryReports, key), eq(entryReports.number, number));
    const [stored] =
      dutyCents === null ? [] : await db.select({ lines: entryReports.lines }).from(entryReports).where(isReport);
    const lines = stored?.lines?.map(({ line, cents, hsCode }) => ({ line, dutyUsd: toDollars(cents), hsCode }));
    yield {
      path: `reports/${String(number).padStart(3, "0")}-${status}.json`,
      text: `${JSON.stringify({ ...presentReport(report), occurredAt, repeated, lines }, null, 2)}\n`,
    };
  }
}
