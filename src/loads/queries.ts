import { and, type Column, desc, eq, getTableColumns, isNull, lt, type SQL, sql } from "drizzle-orm";
import { type LatestScreen, latestScreenOf } from "../carriers/standing.ts";
import type { Database, Statement } from "../platform/db/client.ts";
import { guard, mustChange } from "../platform/db/sql.ts";
import type { Position } from "./schemas.ts";
import { type Companies, carriers, customers, type Load, loadClocks, loads } from "./tables.ts";

type Referable = Record<"accountId" | "id" | "externalId", Column>;

/** Matches by either id. If one record's externalId is another's id, sorting by `idFirst` gives the latter. */
function referredTo(table: Referable, accountId: string, reference: string | SQL): { where: SQL; idFirst: SQL } {
  const byId = sql`${table.id} = (${reference})`;
  return {
    where: sql`${table.accountId} = ${accountId} and (${byId} or ${table.externalId} = (${reference}))`,
    idFirst: desc(byId),
  };
}

export function selectCompany<Fields>(db: Database, table: Companies<Fields>, accountId: string, reference: string) {
  const { where, idFirst } = referredTo(table, accountId, reference);
  return db.select().from(table).where(where).orderBy(idFirst).limit(1);
}

/** The latest screen of the query's `carriers` row. */
function carrierScreen(accountId: string): SQL<LatestScreen | null> {
  return latestScreenOf(accountId, sql`carriers.fields ->> 'mcNumber'`, sql`carriers.fields ->> 'dotNumber'`);
}

export function selectScreenedCarrier(db: Database, accountId: string, reference: string) {
  const { where, idFirst } = referredTo(carriers, accountId, reference);
  return db
    .select({ id: carriers.id, screen: carrierScreen(accountId) })
    .from(carriers)
    .where(where)
    .orderBy(idFirst)
    .limit(1);
}

/** Load versions with all that an answer can show of them. */
export function selectLoads(db: Database, accountId: string, where: SQL | undefined) {
  const lastPosition = sql<Position | null>`(
    select p.position from load_positions p
    where p.account_id = ${accountId} and p.load_id = ${loads.id} order by p.recorded_at desc limit 1)`;
  return db
    .select({
      load: getTableColumns(loads),
      customer: getTableColumns(customers),
      carrier: getTableColumns(carriers),
      screen: carrierScreen(accountId),
      lastPosition,
    })
    .from(loads)
    .leftJoin(customers, and(eq(customers.accountId, accountId), eq(customers.id, loads.customerId)))
    .leftJoin(carriers, and(eq(carriers.accountId, accountId), eq(carriers.id, loads.carrierId)))
    .where(and(eq(loads.accountId, accountId), where));
}

export type LoadRow = Awaited<ReturnType<typeof selectLoads>>[number];

export const isCurrent = isNull(loads.supersededAt);

/** The load with this id or externalId, as one statement of a batch. A reference that is SQL null finds none. */
export function selectLoad(db: Database, accountId: string, reference: string | SQL) {
  const { where, idFirst } = referredTo(loads, accountId, reference);
  return selectLoads(db, accountId, and(where, isCurrent)).orderBy(idFirst).limit(1);
}

export function selectLoadId(db: Database, accountId: string, reference: string) {
  const { where, idFirst } = referredTo(loads, accountId, reference);
  return db.select({ id: loads.id }).from(loads).where(and(where, isCurrent)).orderBy(idFirst).limit(1);
}

export function selectClock(db: Database, accountId: string) {
  return db.select({ tick: loadClocks.tick }).from(loadClocks).where(eq(loadClocks.accountId, accountId));
}

function isStillCurrent({ accountId, updatedAt }: Load): SQL | undefined {
  return and(eq(loads.accountId, accountId), eq(loads.updatedAt, updatedAt), isCurrent);
}

export function guardUnchanged(db: Database, load: Load): Statement {
  return guard(db, "load version", sql`exists (select from ${loads} where ${isStillCurrent(load)})`);
}

/** The clock's row lock queues an account's commits, and one whose tick has been passed is run again. */
export function storeVersion(db: Database, previous: Load | undefined, next: Load): Statement[] {
  const { accountId, updatedAt: tick } = next;
  const advance = db
    .insert(loadClocks)
    .values({ accountId, tick })
    .onConflictDoUpdate({ target: loadClocks.accountId, set: { tick }, setWhere: lt(loadClocks.tick, tick) });
  const supersede = previous && db.update(loads).set({ supersededAt: tick }).where(isStillCurrent(previous));
  return [
    mustChange(db, "load clock", advance),
    ...(supersede ? [mustChange(db, "load version", supersede)] : []),
    db.insert(loads).values(next),
  ];
}
