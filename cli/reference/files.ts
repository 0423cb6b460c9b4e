import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CliError } from "../command.ts";
import type { Reader, SourceFile } from "./dataset.ts";
import { exemptionReaders } from "./readers/exemptions.ts";
import { listReaders, rulesReader } from "./readers/lists.ts";
import { measureReaders } from "./readers/measures.ts";
import { portsReader } from "./readers/ports.ts";
import { harmonizedSystemReader, scheduleReader } from "./readers/schedule.ts";

const READERS: Reader[] = [
  scheduleReader,
  harmonizedSystemReader,
  rulesReader,
  portsReader,
  ...listReaders,
  ...exemptionReaders,
  ...measureReaders,
];

/** One file can hold several datasets. */
export function readersFor(name: string): Reader[] {
  return READERS.filter(({ fileName }) => fileName.test(name.toLowerCase().replace(/\.gz$/, "")));
}

/** The reference files in a folder, or the one file that `path` names. */
export function filesAt(path: string, report: (line: string) => void): SourceFile[] {
  const entry = statSync(path, { throwIfNoEntry: false });
  if (!entry) throw new CliError(`There is no folder or file at ${path}.`);
  const [folder, names] = entry.isDirectory() ? [path, readdirSync(path).sort()] : [dirname(path), [basename(path)]];
  const files = names.flatMap((name) => {
    if (!statSync(join(folder, name), { throwIfNoEntry: false })?.isFile()) return [];
    if (readersFor(name).length > 0) return { name, source: name, bytes: readFileSync(join(folder, name)) };
    if (/\.(csv|json|gz|xlsx)$/i.test(name)) report(`${name}: skipped, since no dataset has a file of that name.`);
    return [];
  });
  if (files.length === 0)
    throw new CliError(`${path} holds no reference file. docs/reference-data.md lists their names.`);
  return files;
}
