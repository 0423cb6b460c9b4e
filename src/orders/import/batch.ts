import { and, isNotNull, type SQL, sql } from "drizzle-orm";
import type { Group } from "../../jobs/import.ts";
import type { Effects, JobContext } from "../../jobs/run.ts";
import { selectProfile } from "../../parties/queries.ts";
import { type HoldPolicy, holdPolicyOf } from "../../parties/schemas.ts";
import type { Statement } from "../../platform/db/client.ts";
import { byKey } from "../../platform/db/keys.ts";
import { guard } from "../../platform/db/sql.ts";
import { loadWhole } from "../../platform/memory/rows.ts";
import { eventsOf } from "../declaration.ts";
import { type Order, orderIdOf } from "../order.ts";
import { type StoredOrder, selectOrders, updateStatuses, upsertOrders, withOrderIds } from "../queries.ts";
import { selectKnownRates } from "../rates/queries.ts";
import { type KnownRates, NO_RATES } from "../rates/rate.ts";
import { orders } from "../tables.ts";
import type { Assembled, Assembly } from "./assemble.ts";
import { loadProductFinder, type ProductFinder } from "./products.ts";
import { linesOf, type OrderRow } from "./rows.ts";

export type Importing = Pick<JobContext<unknown>, "db" | "load" | "memory" | "accountId">;

/** All that decides what becomes of some orders, whether a file or a connected store brought them. */
export interface Batch {
  findProduct: ProductFinder;
  /** The stored orders of each number, under any store or none. */
  byNumber: Map<string, StoredOrder[]>;
  policy: HoldPolicy;
  rates: KnownRates;
}

function underAnyStore(accountId: string, numbers: string[]): SQL | undefined {
  return and(byKey(orders, accountId, orders.externalId, numbers), isNotNull(orders.storeId));
}

const storelessIds = (accountId: string, numbers: string[]): string[] =>
  numbers.map((number) => orderIdOf(accountId, number));

export async function loadBatch(run: Importing, groups: Group<OrderRow>[], numbers: string[]): Promise<Batch> {
  const { db, accountId } = run;
  const lines = groups.flatMap(({ rows }) => rows.flatMap(({ data }) => linesOf(data)));
  const [findProduct, [stored, [profile], rates]] = await Promise.all([
    loadProductFinder(db, accountId, lines),
    loadWhole(run, [
      selectOrders(db, accountId, storelessIds(accountId, numbers)).unionAll(
        db.select().from(orders).where(underAnyStore(accountId, numbers)),
      ),
      selectProfile(db, accountId),
      selectKnownRates(db, accountId),
    ]),
  ]);
  return {
    findProduct,
    byNumber: Map.groupBy(stored, ({ externalId }) => externalId),
    policy: holdPolicyOf(profile?.fields),
    rates: rates.rows[0]?.known ?? NO_RATES,
  };
}

/** A stored order keeps its id, to which plans and exports refer, and so the store that its id is made of. */
export function identityOf(
  accountId: string,
  externalId: string,
  storeId: string | null,
  stored: Order | undefined,
): Assembly["identity"] {
  if (stored) return { accountId, id: stored.id, externalId, storeId: stored.storeId };
  return { accountId, id: orderIdOf(accountId, externalId, storeId), externalId, storeId };
}

export function namesakesOf(numbered: Order[], storeId: string | null): Order[] {
  return numbered.filter((order) => !order.storeId !== !storeId);
}

/** A file and a store that bring one new order at the same moment give it two ids. This makes the later one start again. */
function holdNumbers({ db, accountId }: Importing, { byNumber }: Batch, numbers: string[]): Statement[] {
  if (numbers.length === 0) return [];
  const loaded = numbers.flatMap((number) => byNumber.get(number) ?? []).length;
  const storeless = withOrderIds(accountId, storelessIds(accountId, numbers));
  const now = sql`(select count(*) from ${orders} where ${storeless})
    + (select count(*) from ${orders} where ${underAnyStore(accountId, numbers)})`;
  return [
    db.execute(sql`select pg_advisory_xact_lock(hashtext('orders'), hashtext(${accountId}))`),
    guard(db, "order changed", sql`${now} = ${loaded}`),
  ];
}

/** The commit aborts if one of the orders has been written since `asOf`, or since it was loaded if that is later. */
export function storeBatch(
  run: Importing,
  batch: Batch,
  assembled: Assembled[],
  asOf: Date,
): Required<Pick<Effects, "writes" | "events" | "counts">> {
  const { db, accountId } = run;
  const loaded = [...batch.byNumber.values()].flat();
  const storedAt = new Map(loaded.map(({ id, updatedAt }) => [id, updatedAt]));
  const whole = assembled.flatMap((each) => each.whole?.order ?? []);
  const restated = assembled.flatMap((each) => each.restated?.order ?? []);
  const created = whole.filter(({ id }) => !storedAt.has(id)).map(({ externalId }) => externalId);
  const byTime = Map.groupBy(whole, ({ id }) => Math.max(asOf.getTime(), storedAt.get(id)?.getTime() ?? 0));
  const count = (status: Order["status"]): number =>
    [...whole, ...restated].filter((order) => order.status === status).length;
  return {
    writes: [
      ...holdNumbers(run, batch, created),
      ...[...byTime].map(([time, same]) => upsertOrders(db, accountId, same, loaded, new Date(time))),
      ...(restated.length > 0 ? [updateStatuses(db, accountId, restated, loaded)] : []),
    ],
    events: eventsOf(assembled.flatMap((each) => each.whole ?? each.restated ?? [])),
    counts: {
      ordersStored: whole.length,
      ordersCreated: created.length,
      ordersOnHold: count("on_hold"),
      ordersCancelled: count("cancelled"),
    },
  };
}
