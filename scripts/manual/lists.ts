import { READINESS_TABLES } from "../../src/exports/readiness/codes/codes.ts";
import type { Meanings } from "../../src/exports/readiness/codes/meaning.ts";
import { ACCOUNT_WIDE_SCOPES } from "../../src/platform/auth/scopes.ts";
import { EVENT_MEANINGS } from "./events.ts";
import { SCOPE_MEANINGS } from "./scopes.ts";

const code = (name: string): string => `\`${name}\``;

/** Padded as the formatter pads it, so that formatting a page never makes its list stale. */
function table(header: string[], rows: string[][]): string {
  const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string => `| ${cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(" | ")} |`;
  return [header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

function readinessTable(codes: Meanings): string {
  const rows = Object.entries(codes).map(([name, { severity, means, remedy }]) => [
    code(name),
    severity,
    means,
    remedy,
  ]);
  return table(["Code", "Severity", "What it means", "What to do"], rows);
}

const scopeRows = Object.entries(SCOPE_MEANINGS).map(([scope, meaning]) => [
  code(scope),
  meaning,
  ACCOUNT_WIDE_SCOPES.some((each) => each === scope) ? "Yes" : "",
]);

const eventRows = Object.entries(EVENT_MEANINGS).map(([type, when]) => [code(type), when]);

/** The lists of each page, by the name in their markers. */
export const GENERATED_LISTS: Record<string, Record<string, string>> = {
  "docs/accounts.md": { scopes: table(["Scope", "What it allows", "Account-wide"], scopeRows) },
  "docs/webhooks.md": { events: table(["Event", "When it is sent"], eventRows) },
  "docs/readiness.md": Object.fromEntries(
    Object.entries(READINESS_TABLES).map(([name, codes]) => [name, readinessTable(codes)]),
  ),
};

const END = "<!-- end of the generated list -->";

/** The page with each list written between its markers. */
export function withLists(page: string, lists: Record<string, string>): string {
  return Object.entries(lists).reduce((text, [name, list]) => {
    const start = `<!-- npm run generate writes this list: ${name} -->`;
    const from = text.indexOf(start);
    const to = text.indexOf(END, from);
    if (from < 0 || to < 0) throw new Error(`The page has no place for a list. Add the lines ${start} and ${END}.`);
    return `${text.slice(0, from)}${start}\n\n${list}\n\n${text.slice(to)}`;
  }, page);
}
