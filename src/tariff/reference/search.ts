import { and, desc, type SQL, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import { readHsCode } from "../../values/hs-code.ts";
import { tariffLines } from "../tables.ts";
import { isGoodsLine, selectLines, startsWith } from "./schedule.ts";

const MAX_WORDS = 8;
const FILLERS = new Set(["a", "an", "and", "for", "of", "or", "s", "the", "with"]);

/** A pattern for each word, singular or plural. Only letters, digits and hyphens get into one. */
function patternsOf(query: string): string[] {
  const words = query.toLowerCase().match(/[\p{L}\p{N}]+(-[\p{L}\p{N}]+)*/gu) ?? [];
  const stems = words.filter((word) => !FILLERS.has(word)).map((word) => word.replace(/(?<=...)(ies|es|s|y)$/, ""));
  return stems.slice(0, MAX_WORDS).map((stem) => `\\m${stem}(e|y|s|es|ies|ed|ted)?\\M`);
}

/** Lines whose code starts with the query, or whose description has all of its words. */
export function searchLines(db: Database, query: string) {
  const prefix = readHsCode(query);
  if (prefix) return selectLines(db, and(sql`${tariffLines.leaf}`, startsWith(tariffLines.code, prefix))).$dynamic();
  const patterns = patternsOf(query);
  const { path, description } = tariffLines;
  const within = (levels: SQL): SQL[] =>
    patterns.map((pattern) => sql`(array_to_string(${levels}, ' ') ~* ${pattern})`);
  const matches = patterns.length > 0 ? and(...within(sql`${path} || ${description}`)) : sql`false`;
  // A heading lists many goods, so a word below it says more, and one in the line's own text most.
  const hits = [...within(sql`${path}[2:] || ${description}`), ...within(sql`array[${description}]`), sql`false`];
  const score = sql`(${sql.join(hits, sql`::int + `)}::int)`;
  return selectLines(db, and(isGoodsLine(), matches)).$dynamic().orderBy(desc(score), tariffLines.code);
}
