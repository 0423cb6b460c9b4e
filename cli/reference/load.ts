import { drizzle } from "drizzle-orm/node-postgres";
import { sha256 } from "../../src/platform/crypto.ts";
import { DATASET_TITLES, type DatasetName, SHIPPED } from "../../src/tariff/reference/names.ts";
import { AppError } from "../../src/values/errors.ts";
import { CliError } from "../command.ts";
import { withDatabase } from "../database.ts";
import { packagePath } from "../paths.ts";
import { BadFile, type Contents, type Reader, type SourceFile } from "./dataset.ts";
import { fullScheduleLines, recordEndedCodes } from "./ended-codes.ts";
import { filesAt, readersFor } from "./files.ts";
import { storeScheduleIndex } from "./schedule-index.ts";
import {
  lockVersions,
  type NewVersion,
  recordVersion,
  type StoredVersion,
  storeVersion,
  type Transaction,
} from "./store.ts";

export interface LoadOptions {
  report(line: string): void;
  /** The day on which the files were current, in place of any that they state. */
  asOf?: string;
  /** Load a file that is unchanged, or much smaller than the one in force. */
  force?: boolean;
}

export const KEPT = "The version in force is kept, and stays as it was.";
export const UNCHANGED = "Nothing was loaded; the data in force is unchanged.";

function pairWithReaders(files: SourceFile[]): Map<DatasetName, [Reader, SourceFile]> {
  const pairs = new Map<DatasetName, [Reader, SourceFile]>();
  for (const file of files) {
    for (const reader of readersFor(file.name)) {
      const [, other] = pairs.get(reader.dataset) ?? [];
      if (other)
        throw new CliError(`${other.name} and ${file.name} are both the ${DATASET_TITLES[reader.dataset]}. Keep one.`);
      pairs.set(reader.dataset, [reader, file]);
    }
  }
  return pairs;
}

/** A file that was cut short can still be well formed, and would make duties vanish. */
function refuseIfShrunk({ rows, sample }: Contents, current: StoredVersion): void {
  if (current.sample || current.dataset === "operator_measures") return;
  if (!sample && rows.length >= current.rowCount / 2) return;
  const loss = sample
    ? "lacks whole chapters"
    : `has ${rows.length} rows, where the data in force has ${current.rowCount}`;
  throw new BadFile(`it ${loss}. If that is right, add --force.`);
}

/** A tracker can lag behind the copy that an operator loaded. */
function refuseIfBehind({ lastChange }: Contents, current: StoredVersion): void {
  if (current.sample || !lastChange || !current.lastChange || lastChange >= current.lastChange) return;
  throw new BadFile(`it lacks the change of ${current.lastChange}. If that is right, add --force.`);
}

function versionOf(
  [{ dataset }, file]: [Reader, SourceFile],
  contents: Contents,
  current: StoredVersion | undefined,
  asOf: string | undefined,
): NewVersion {
  const [shipped, hash] = [file.source === SHIPPED, sha256(file.bytes)];
  const sample = shipped ? dataset !== "rules" : (contents.sample ?? false);
  // Neither an upgrade nor a download of the same bytes should make every waiting plan stale.
  const continues = current && (current.sha256 === hash || (shipped && current.source === SHIPPED));
  return {
    dataset,
    revision: sample ? "sample" : (contents.revision ?? hash.slice(0, 12)),
    asOf: asOf ?? contents.asOf ?? null,
    source: file.source,
    sha256: hash,
    sample,
    incomplete: sample || (contents.incomplete ?? false),
    provisional: contents.provisional ?? false,
    lastChange: contents.lastChange ?? null,
    firstId: continues ? (current.firstId ?? current.id) : null,
  };
}

async function loadFile(
  tx: Transaction,
  [reader, file]: [Reader, SourceFile],
  current: StoredVersion | undefined,
  { report, asOf, force }: LoadOptions,
): Promise<void> {
  const { dataset, table } = reader;
  const shipped = file.source === SHIPPED;
  const yields = shipped && current !== undefined && current.source !== SHIPPED;
  if (yields && dataset !== "rules") return;
  if (current?.sha256 === sha256(file.bytes) && current.source === file.source && !force && !asOf) {
    return report(`${file.name}: already in force.`);
  }
  report(`${file.name}: reading…`);
  const contents = await reader.read(file);
  if (contents.rows.length === 0 && dataset !== "operator_measures") {
    throw new BadFile(`it holds no rows of the ${DATASET_TITLES[dataset]}.`);
  }
  if (current && !force && !shipped) refuseIfShrunk(contents, current);
  if (current && !force && file.optional) refuseIfBehind(contents, current);
  const version = versionOf([reader, file], contents, current, asOf);
  // The record is how answers know that the operator's copy of the programmes has fallen behind.
  if (yields) return recordVersion(tx, version);
  if (version.asOf && current?.asOf && !current.sample && version.asOf < current.asOf) {
    report(
      `${file.name}: note that it dates from ${version.asOf}, and the data that it replaces from ${current.asOf}.`,
    );
  }
  await storeVersion(tx, version, table, contents.rows);
  report(`${file.name}: ${contents.rows.length} rows of the ${DATASET_TITLES[dataset]}, revision ${version.revision}.`);
}

function passOverOrStop({ name, optional }: SourceFile, error: unknown, { report }: LoadOptions): void {
  if (!(error instanceof BadFile || error instanceof AppError)) throw error;
  if (!optional) throw new CliError(`${name}: ${error.message}\n${UNCHANGED}`);
  report(`${name}: ${error.message} ${KEPT}`);
}

/** Puts all of the files in force in one transaction, or none of them. Other datasets stay as they are. */
export async function loadFiles(databaseUrl: string, files: SourceFile[], options: LoadOptions): Promise<void> {
  const pairs = pairWithReaders(files);
  const canEndCodes = [pairs.get("schedule"), pairs.get("code_transfers")].some(
    (pair) => pair && pair[1].source !== SHIPPED,
  );
  await withDatabase(databaseUrl, (client) =>
    drizzle(client, { casing: "snake_case" }).transaction(async (tx) => {
      const versions = await lockVersions(tx);
      const lines = canEndCodes ? await fullScheduleLines(tx) : [];
      for (const [dataset, pair] of pairs) {
        const current = versions.find((version) => version.dataset === dataset);
        await loadFile(tx, pair, current, options).catch((error: unknown) => passOverOrStop(pair[1], error, options));
      }
      if (canEndCodes) await recordEndedCodes(tx, lines, options.report);
      await storeScheduleIndex(tx);
    }),
  );
}

export function loadReference(databaseUrl: string, path: string, options: LoadOptions): Promise<void> {
  return loadFiles(databaseUrl, filesAt(path, options.report), options);
}

/** Loads the sample and the programmes of this release, except where the operator has loaded their own. */
export function loadShippedData(databaseUrl: string): Promise<void> {
  const report = (): void => {};
  const files = ["data", "data/sample"].flatMap((folder) => filesAt(packagePath(`cli/reference/${folder}`), report));
  return loadFiles(
    databaseUrl,
    files.map((file) => ({ ...file, source: SHIPPED })),
    { report },
  );
}
