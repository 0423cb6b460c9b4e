import { and, sql } from "drizzle-orm";
import { orRowError, RowError, unreadableFile } from "../formats/table/faults.ts";
import type { ColumnMapping } from "../formats/table/header.ts";
import type { Row } from "../formats/table/source.ts";
import type { Table } from "../formats/table/table.ts";
import { mergeChanges } from "../platform/commit.ts";
import type { Statement } from "../platform/db/client.ts";
import { jsonb } from "../platform/db/sql.ts";
import { loadFirst, TooHeavyError } from "../platform/memory/rows.ts";
import { keepMapping, openMapped } from "./mappings/choose.ts";
import type { MappingKind } from "./mappings/tables.ts";
import { type LeaveNote, Margin } from "./margin.ts";
import { isStagedBy } from "./queries.ts";
import type { Effects, JobContext, Step } from "./run.ts";
import type { RowNote } from "./schemas.ts";
import { stagedRows } from "./tables.ts";

export interface Reading<Data> {
  /** Rows with the same key are stored together. At most 600 characters. */
  key: string;
  /** Further keys that the row has the same data for. Each counts as a row. */
  otherKeys?: string[];
  data: Data;
  warnings?: Pick<RowNote, "reason" | "message">[];
}

export interface RowReader<Data> {
  /** The number of the last row that holds no data; 0 for a file without a header. */
  headerRow: number;
  /** How the file was understood, for the job's result. */
  result?: Record<string, unknown>;
  /** What had to be assumed about the whole file. */
  warnings?: RowNote[];
  /** Sees every row below the header, in order, also after a restart. It throws a RowError to skip one. */
  read(row: Row, leave: LeaveNote): Reading<Data>;
}

export interface Group<Data> {
  key: string;
  /** In the order of the file. */
  rows: { row: number; data: Data }[];
}

export interface Importer<Data> {
  /** The kind of column mapping that the upload takes, if it takes one. */
  mappedAs?: MappingKind;
  /** Whether these first rows are of the expected kind; see `TableOptions`. */
  accepts(head: Row[], mapping: ColumnMapping): boolean;
  reader(table: Table, mapping: ColumnMapping): RowReader<Data>;
  /** Decides what to store for some whole groups. */
  store(groups: Group<Data>[]): Promise<Effects>;
}

/** Without a key, the file is still being read. */
export type ImportCursor = { row: number; key?: string; stored?: number };

type ImportJob = JobContext<unknown, ImportCursor>;
type Staged = { key: string; row: number; data: unknown };

const ROWS_PER_STEP = 2000;
const CHARS_PER_STEP = 2_000_000;
const MAX_ROWS = 2_500_000;

function stage({ db, accountId, id }: ImportJob, rows: Staged[]): Statement {
  return db.execute(sql`
    insert into staged_rows (account_id, job_id, key, "row", data)
    select ${accountId}, ${id}, given.* from jsonb_to_recordset(${jsonb(rows)}) as given (key text, "row" int, data jsonb)`);
}

/** What a file's reader had to assume. */
function fileWarnings({ layout }: Table): RowNote[] {
  const notes: RowNote[] = [];
  if (layout.encoding === "windows-1252") {
    const message = "The file is not UTF-8, so it was read as Windows-1252. Check its accented letters.";
    notes.push({ row: null, reason: "READ_AS_WINDOWS_1252", message });
  }
  if (layout.otherSheets?.length) {
    notes.push({ row: null, reason: "OTHER_SHEETS_IGNORED", message: `Only the sheet "${layout.sheet}" was read.` });
  }
  return notes;
}

async function* readFile<Data>(job: ImportJob, importer: Importer<Data>): AsyncGenerator<Step<ImportCursor>> {
  const { table, mapping } = await openMapped(job, importer.mappedAs, importer.accepts);
  const reader = importer.reader(table, mapping?.columns ?? {});
  const doneUpTo = job.cursor?.row ?? 0;
  const [staged, skipped, warnings]: [Staged[], RowNote[], RowNote[]] = [[], [], []];
  let [total, chars] = [0, 0];
  const step = (cursor: ImportCursor): Step<ImportCursor> => ({
    cursor,
    progress: table.progress() / 2,
    counts: { rowsUploaded: staged.length + skipped.length },
    result: { file: { ...table.layout, ...reader.result, mapping } },
    writes: [stage(job, staged.splice(0))],
    skipped: skipped.splice(0),
    warnings: warnings.splice(0),
  });

  const margin = new Margin(job);
  const marginStep = (): Step<ImportCursor> => ({
    cursor: job.cursor ?? { row: 0 },
    progress: table.progress() / 2,
    writes: [margin.flush()],
  });

  for await (const source of table.rows()) {
    const row = source.number;
    if (row <= reader.headerRow) continue;
    if (++total > MAX_ROWS) throw unreadableFile("The file has more than 2,500,000 rows. Split it.");
    const reading = orRowError(() => reader.read(source, (key, data) => margin.add(row, key, data)));
    if (margin.isFull) yield marginStep();
    if (row <= doneUpTo) continue;
    if (reading instanceof RowError)
      skipped.push({ row, reason: reading.reason, message: reading.message, key: reading.key });
    else {
      for (const key of [reading.key, ...(reading.otherKeys ?? [])]) staged.push({ key, row, data: reading.data });
      for (const note of reading.warnings ?? []) warnings.push({ ...note, row, key: reading.key });
    }
    for (const cell of source.cells) chars += cell.length;
    if (staged.length + skipped.length < ROWS_PER_STEP && chars < CHARS_PER_STEP) continue;
    chars = 0;
    yield step({ row });
  }
  if (!margin.isEmpty) yield marginStep();
  if (total === 0) throw unreadableFile("The file has a header but no rows.");
  warnings.push(...fileWarnings(table), ...(reader.warnings ?? []));
  const last = step({ key: "", row: 0, stored: 0 });
  yield { ...last, ...mergeChanges(last, keepMapping(job, importer.mappedAs, mapping)) };
}

async function* storeGroups<Data>(job: ImportJob, importer: Importer<Data>): AsyncGenerator<Step<ImportCursor>> {
  const { key, row, data } = stagedRows;
  const total = job.report.counts.rowsUploaded ?? 0;
  let cursor = { key: "", row: 0, stored: 0, ...job.cursor };
  let size = ROWS_PER_STEP;
  for (;;) {
    const following = job.db
      .select({ key, row, data: sql<Data>`${data}` })
      .from(stagedRows)
      .where(and(isStagedBy(job), sql`${row} > 0`, sql`(${key}, ${row}) > (${cursor.key}, ${cursor.row})`))
      .orderBy(key, row)
      .limit(ROWS_PER_STEP + 1);
    const [{ rows: page, isCut }] = await loadFirst(job, [following]);
    const groups = [...Map.groupBy(page, (each) => each.key)].map(([key, rows]) => ({ key, rows }));
    // The last group of a full page may go on. It is left for the next page, unless it fills this one.
    const isFull = isCut || page.length > ROWS_PER_STEP;
    const endless = isFull && groups.length === 1;
    if (isFull && !endless) groups.pop();
    groups.splice(size);
    const taken = groups.flatMap(({ rows }) => rows);
    const last = taken.at(-1);
    if (!last) return;
    const oversized = (group: Group<Data>): boolean => endless || (cursor.row > 0 && group.key === cursor.key);
    const message = `More than ${ROWS_PER_STEP} rows, or more than 4 MB of them, share this key.`;
    const refused = groups.filter(oversized).flatMap((group) => skipGroup(group, "TOO_MANY_ROWS", message));
    const effects = await importer.store(groups.filter((group) => !oversized(group))).catch((error: unknown) => {
      if (error instanceof TooHeavyError && groups.length > 1) return undefined;
      throw error;
    });
    if (!effects) {
      // What is stored under these keys is too large for one step.
      size = Math.ceil(groups.length / 4);
      continue;
    }
    cursor = { key: last.key, row: last.row, stored: cursor.stored + taken.length };
    const progress = (1 + cursor.stored / total) / 2;
    yield { ...effects, skipped: [...refused, ...(effects.skipped ?? [])], cursor, progress };
  }
}

export function skipGroup({ key, rows }: Group<unknown>, reason: string, message: string): RowNote[] {
  return rows.map(({ row }) => ({ row, reason, message, key }));
}

/**
 * The steps of a file's import. The whole file is read into `staged_rows` first, so one that turns out to be broken
 * changes nothing, and rows that belong together meet however far apart they were.
 */
export async function* importFile<Data>(job: ImportJob, importer: Importer<Data>): AsyncGenerator<Step<ImportCursor>> {
  if (job.cursor?.key === undefined) yield* readFile(job, importer);
  yield* storeGroups(job, importer);
}
