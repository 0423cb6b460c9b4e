import { and, eq, inArray, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import { hsDescriptions, tariffLines } from "../tables.ts";
import { inForce } from "./datasets.ts";

export type TariffLine = Omit<typeof tariffLines.$inferSelect, "versionId">;

/** Codes are digits, so this range means "starts with" in any collation, and can use an index. */
export function startsWith(code: SQLWrapper, prefix: SQLWrapper | string): SQL {
  return sql`${code} between ${prefix} and ${prefix} || '9999999999'`;
}

/** Rows of the schedule in force, in code order. */
export function selectLines(db: Database, where?: SQL) {
  const { code, description, path, leaf, units, general, special, column2 } = tariffLines;
  return db
    .select({ code, description, path, leaf, units, general, special, column2 })
    .from(tariffLines)
    .where(and(eq(tariffLines.versionId, inForce("schedule")), where))
    .orderBy(code);
}

/** The lines that goods are classified under: chapters 98 and 99 only modify their duty. */
export function isGoodsLine(): SQL {
  return sql`${tariffLines.leaf} and ${tariffLines.code} < '98'`;
}

/** The HS chapter, heading and subheading of a code. There are none until their file is loaded. */
export function selectHsDescriptions(db: Database, code: string) {
  const levels = [2, 4, 6].map((digits) => code.slice(0, digits));
  return db
    .select({ code: hsDescriptions.code, description: hsDescriptions.description })
    .from(hsDescriptions)
    .where(and(eq(hsDescriptions.versionId, inForce("harmonized_system")), inArray(hsDescriptions.code, levels)))
    .orderBy(hsDescriptions.code);
}

/**
 * Holds for the rows `l` of tariff_lines that `code` can mean: the leaves at or below it. Watches and clocks end at
 * eight digits, and take the last two from a statistical note.
 */
export function meantBy(code: SQLWrapper): SQL {
  return sql`l.version_id = ${inForce("schedule")} and l.leaf and (${startsWith(sql`l.code`, code)} or l.code = left(${code}, 8))`;
}

/** Those of `codes` (a text[] of digits) that are a line of the schedule in force, or the start of one. */
export function selectKnownCodes(db: Database, codes: SQL) {
  return db
    .selectDistinct({ code: sql<string>`wanted.code` })
    .from(sql`unnest(${codes}) as wanted (code)`)
    .where(sql`(select true from tariff_lines l where ${meantBy(sql`wanted.code`)} limit 1)`);
}

/** The whole description on one line, since a row's own is often just "Other". */
export function fullDescription({ path, description }: Pick<TariffLine, "path" | "description">): string {
  return [...path, description].join(" > ");
}
