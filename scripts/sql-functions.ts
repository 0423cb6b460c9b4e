import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

const BREAKPOINT = "--> statement-breakpoint";

/** A SQL function whose source file and last migration differ. Either may lack it. */
export interface Difference {
  name: string;
  /** The whole source file. */
  source?: string;
}

function sqlFiles(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".sql"))
    .sort()
    .map((path) => join(folder, path));
}

/** Without the comments above it, which can be reworded with no migration. */
function definitionIn(statement: string): { name: string; text: string } | undefined {
  const [, text, name] = /^CREATE (?:OR REPLACE )?(FUNCTION (\w+).*)/ms.exec(statement) ?? [];
  return name && text ? { name, text: text.trim() } : undefined;
}

/** Each function as the migrations leave it. */
function migrated(folder: string): Map<string, string> {
  const functions = new Map<string, string>();
  for (const statement of sqlFiles(folder).flatMap((file) => readFileSync(file, "utf8").split(BREAKPOINT))) {
    const [, dropped] = /^DROP FUNCTION (?:IF EXISTS )?(\w+)/m.exec(statement) ?? [];
    if (dropped) functions.delete(dropped);
    const definition = definitionIn(statement);
    if (definition) functions.set(definition.name, definition.text);
  }
  return functions;
}

/** Compares the `<name>.sql` files under the project's src/ with its migrations. */
export function sqlFunctionDifferences(root: string): Difference[] {
  const remaining = migrated(join(root, "drizzle"));
  const changed = sqlFiles(join(root, "src")).flatMap((file) => {
    const [name, source] = [basename(file, ".sql"), readFileSync(file, "utf8")];
    const definition = definitionIn(source);
    if (definition?.name !== name) throw new Error(`${file} must hold CREATE OR REPLACE FUNCTION ${name}.`);
    const isSame = remaining.get(name) === definition.text;
    remaining.delete(name);
    return isSame ? [] : { name, source };
  });
  return [...changed, ...[...remaining.keys()].map((name) => ({ name }))];
}

export function migrationFor(differences: Difference[]): string {
  return `${differences.map(({ name, source }) => source?.trim() ?? `DROP FUNCTION ${name};`).join(`\n${BREAKPOINT}\n`)}\n`;
}
