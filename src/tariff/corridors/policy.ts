import { eq, type SQL, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import { documentKey } from "../fields.ts";
import { appliesOn } from "../reference/rules.ts";
import { type Corridor, corridors, type SkuDocument } from "./tables.ts";

export const ANY_ORIGIN = "*";

export interface Lane {
  originCountry: string;
  destinationCountry: string;
}

export interface Policy {
  policyMode: "legacy" | "configured";
  corridor: Corridor | undefined;
}

function serves(corridor: Corridor, lane: Lane): boolean {
  const { enabled, originCountry, destinationCountry } = corridor;
  return (
    enabled &&
    destinationCountry === lane.destinationCountry &&
    [lane.originCountry, ANY_ORIGIN].includes(originCountry)
  );
}

/** The enabled corridor with the lane's origin, else the one with any origin, else any row, which shows the mode. */
export function selectCorridor(db: Database, accountId: string, lane: Lane) {
  const open = sql`${corridors.enabled} and ${corridors.destinationCountry} = ${lane.destinationCountry}`;
  const from = (origin: string): SQL => sql`(${open} and ${corridors.originCountry} = ${origin}) desc`;
  return db
    .select()
    .from(corridors)
    .where(eq(corridors.accountId, accountId))
    .orderBy(from(lane.originCountry), from(ANY_ORIGIN))
    .limit(1);
}

export function toPolicy([best]: Corridor[], lane: Lane): Policy {
  return { policyMode: best ? "configured" : "legacy", corridor: best && serves(best, lane) ? best : undefined };
}

export function missingDocuments(corridor: Corridor, hsCode: string, held: SkuDocument[], date: string): string[] {
  const valid = held.filter(({ validUntil }) => appliesOn({ until: validUntil }, date));
  const keys = new Set(valid.map(({ documentType }) => documentKey(documentType)));
  const missing = corridor.requiredDocuments
    .filter(({ hsPrefixes }) => hsPrefixes.length === 0 || fallsUnder(hsPrefixes, hsCode))
    .filter(({ documentType }) => !keys.has(documentKey(documentType)));
  return [...new Set(missing.map(({ documentType }) => documentType))];
}

/** A code that is shorter than a prefix may yet fall under it, and is taken to. */
export function fallsUnder(prefixes: string[], hsCode: string): boolean {
  return prefixes.some((prefix) => hsCode.startsWith(prefix) || prefix.startsWith(hsCode));
}
