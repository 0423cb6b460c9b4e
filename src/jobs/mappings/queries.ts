import { and, eq, type SQL } from "drizzle-orm";
import type { ColumnMapping } from "../../formats/table/header.ts";
import type { Database, Statement } from "../../platform/db/client.ts";
import { columnMappings, type MappingKind } from "./tables.ts";

export interface NamedMapping {
  name?: string;
  columns: ColumnMapping;
}

// A file that has no known layout is tried against each of them.
const MAX_LISTED = 100;

export function isMapping(accountId: string, kind: MappingKind, name?: string): SQL | undefined {
  return and(
    eq(columnMappings.accountId, accountId),
    eq(columnMappings.kind, kind),
    name ? eq(columnMappings.name, name) : undefined,
  );
}

export function selectMappings(db: Database, accountId: string, kind: MappingKind, name?: string) {
  return db
    .select({ name: columnMappings.name, columns: columnMappings.columns })
    .from(columnMappings)
    .where(isMapping(accountId, kind, name))
    .orderBy(columnMappings.name)
    .limit(MAX_LISTED);
}

export function saveMapping(
  db: Database,
  accountId: string,
  kind: MappingKind,
  name: string,
  columns: ColumnMapping,
): Statement {
  return db
    .insert(columnMappings)
    .values({ accountId, kind, name, columns })
    .onConflictDoUpdate({
      target: [columnMappings.accountId, columnMappings.kind, columnMappings.name],
      set: { columns },
    });
}
