import { quoted, unreadableFile } from "../../formats/table/faults.ts";
import type { ColumnMapping } from "../../formats/table/header.ts";
import type { Row } from "../../formats/table/source.ts";
import type { Table } from "../../formats/table/table.ts";
import type { Change } from "../../platform/commit.ts";
import type { JobContext } from "../run.ts";
import { openUpload } from "../upload/form.ts";
import { type NamedMapping, saveMapping, selectMappings } from "./queries.ts";
import type { MappingKind } from "./tables.ts";

/** The fields of an upload that say how to read its columns. */
export interface MappingInput {
  /** A mapping, or the name of a saved one. */
  columnMapping?: ColumnMapping | string;
  saveMappingAs?: string;
}

const NO_MAPPING: NamedMapping = { columns: {} };

/** The mappings to try on a job's file, in order: the one that was asked for, or else none and then the saved ones. */
async function mappingsToTry(job: JobContext<unknown>, kind: MappingKind | undefined): Promise<NamedMapping[]> {
  if (!kind) return [NO_MAPPING];
  // A job that goes on after a break reads the rest of its file as it read the start.
  const begun = job.report.result.file as { mapping?: NamedMapping } | undefined;
  if (begun) return [begun.mapping ?? NO_MAPPING];
  const { columnMapping } = job.input as MappingInput;
  if (typeof columnMapping === "object") return [{ columns: columnMapping }];
  const saved = await selectMappings(job.db, job.accountId, kind, columnMapping);
  if (!columnMapping) return [NO_MAPPING, ...saved];
  if (saved.length === 0) throw unreadableFile(`The account has no ${kind} mapping named ${quoted(columnMapping)}.`);
  return saved;
}

/** The job's file, and the first mapping under which it is of the expected kind. */
export async function openMapped(
  job: JobContext<unknown>,
  kind: MappingKind | undefined,
  accepts: (head: Row[], mapping: ColumnMapping) => boolean,
): Promise<{ table: Table; mapping: NamedMapping | undefined }> {
  const mappings = await mappingsToTry(job, kind);
  const fitting = (head: Row[]): NamedMapping | undefined => mappings.find(({ columns }) => accepts(head, columns));
  const table = await openUpload(job, job.file, (head) => fitting(head) !== undefined);
  const mapping = fitting(table.head) ?? mappings[0];
  return { table, mapping: mapping === NO_MAPPING ? undefined : mapping };
}

/** Saves the mapping with which a file was read, if the upload asked for that. */
export function keepMapping(
  job: JobContext<unknown>,
  kind: MappingKind | undefined,
  mapping: NamedMapping | undefined,
): Change {
  const { saveMappingAs } = job.input as MappingInput;
  return kind && mapping && saveMappingAs
    ? { writes: [saveMapping(job.db, job.accountId, kind, saveMappingAs, mapping.columns)] }
    : {};
}
