import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { textArray } from "../platform/db/sql.ts";
import { US_CUSTOMS_TERRITORY } from "../tariff/requirements.ts";

// Countries share a tariff code's first six digits and no more. `hsCode` is the US code, and the others are kept apart.

export interface Codes {
  hsCode?: string | null;
  hsCodesByDestination?: Record<string, string> | null;
}

/** The destination, unless the US schedule applies there. */
export function abroad(destination: string | null | undefined): string | undefined {
  return destination && !US_CUSTOMS_TERRITORY.includes(destination) ? destination : undefined;
}

export function abroadSql(destination: SQL): SQL {
  return sql`case when ${destination} <> all(${textArray(US_CUSTOMS_TERRITORY)}) then ${destination} end`;
}

/** The code that is stored for just this destination. */
export function ownCodeFor(codes: Codes | undefined, destination: string | null | undefined): string | undefined {
  const country = abroad(destination);
  return (country ? codes?.hsCodesByDestination?.[country] : codes?.hsCode) ?? undefined;
}

/** The code to declare or to screen: the destination's own, or else the US one. */
export function codeFor(codes: Codes, destination: string): string | null {
  return ownCodeFor(codes, destination) ?? codes.hsCode ?? null;
}

export function codeForSql(details: SQLWrapper, destination: SQLWrapper | string): SQL<string | null> {
  return sql`code_for(${details}, ${destination})`;
}
