import { drizzle } from "drizzle-orm/node-postgres";
import { sha256 } from "../../src/platform/crypto.ts";
import { DATASET_TITLES } from "../../src/tariff/reference/names.ts";
import { AppError } from "../../src/values/errors.ts";
import { CliError } from "../command.ts";
import { withDatabase } from "../database.ts";
import { packagePath } from "../paths.ts";
import { BadFile, type Contents, type Reader, type SourceFile } from "./dataset.ts";
import { filesAt, readerFor } from "./files.ts";
import { lockVersions, type StoredVersion, storeVersion, type Transaction } from "./store.ts";

export interface LoadOptions {
  report(line: string): void;
  /** The day on which the files were current, in place of any that they state. */
  asOf?: string;
  /** Load a file that is unchanged, or much smaller than the one in force. */
  force?: boolean;
}

const SHIPPED = "shipped with Clearlane";
export const UNCHANGED = "Nothing was loaded; the data in force is unchanged.";

function pairWithReaders(files: SourceFile[]): Map<Reader, SourceFile> {
  const pairs = new Map<Reader, SourceFile>();
  for (const file of files) {
    const reader = readerFor(file.name);
    if (!reader) continue;
    const other = pairs.get(reader);
    if (other)
      throw new CliError(`${other.name} and ${file.name} are both the ${DATASET_TITLES[reader.dataset]}. Keep one.`);
    pairs.set(reader, file);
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

async function loadFile(
  tx: Transaction,
  [reader, file]: [Reader, SourceFile],
  current: StoredVersion | undefined,
  { report, asOf, force }: LoadOptions,
): Promise<void> {
  const { dataset, table } = reader;
  const shipped = file.source === SHIPPED;
  const hash = sha256(file.bytes);
  if (shipped && current && current.source !== SHIPPED) return;
  if (current?.sha256 === hash && current.source === file.source && !force && !asOf) {
    return report(`${file.name}: already in force.`);
  }
  report(`${file.name}: reading…`);
  const contents = await reader.read(file);
  if (contents.rows.length === 0 && dataset !== "operator_measures") throw new BadFile("it holds no rows.");
  if (current && !force && !shipped) refuseIfShrunk(contents, current);
  const sample = shipped ? dataset !== "rules" : (contents.sample ?? false);
  const version = {
    dataset,
    revision: sample ? "sample" : (contents.revision ?? hash.slice(0, 12)),
    asOf: asOf ?? contents.asOf ?? null,
    source: file.source,
    sha256: hash,
    sample,
    incomplete: sample || (contents.incomplete ?? false),
    provisional: contents.provisional ?? false,
  };
  if (version.asOf && current?.asOf && !current.sample && version.asOf < current.asOf) {
    report(
      `${file.name}: note that it dates from ${version.asOf}, and the data that it replaces from ${current.asOf}.`,
    );
  }
  await storeVersion(tx, version, table, contents.rows);
  report(`${file.name}: ${contents.rows.length} rows of the ${DATASET_TITLES[dataset]}, revision ${version.revision}.`);
}

/** Puts all of the files in force in one transaction, or none of them. Other datasets stay as they are. */
export async function loadFiles(databaseUrl: string, files: SourceFile[], options: LoadOptions): Promise<void> {
  const pairs = pairWithReaders(files);
  await withDatabase(databaseUrl, (client) =>
    drizzle(client, { casing: "snake_case" }).transaction(async (tx) => {
      const versions = await lockVersions(tx);
      for (const [reader, file] of pairs) {
        const current = versions.find(({ dataset }) => dataset === reader.dataset);
        await loadFile(tx, [reader, file], current, options).catch((error: unknown) => {
          throw error instanceof BadFile || error instanceof AppError
            ? new CliError(`${file.name}: ${error.message}\n${UNCHANGED}`)
            : error;
        });
      }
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
