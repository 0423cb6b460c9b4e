import type pg from "pg";
import { withDatabase } from "../cli/database.ts";
import type { Figure, Section } from "./figure.ts";
import type { Rig } from "./rig.ts";
import { Shipper } from "./shipper.ts";
import { duration, inTurns } from "./timing.ts";

const EXPORTS = 100_000;
const ROUNDS = 201;

/** Copies the rows that `where` selects, once for each export `n`, with `changes` to keep the copies apart. */
async function multiply(
  client: pg.Client,
  table: string,
  where: string,
  changes: Record<string, string>,
): Promise<void> {
  const { rows } = await client.query<{ name: string }>(
    `select attname as name from pg_attribute
     where attrelid = $1::regclass and attnum > 0 and not attisdropped and attgenerated = '' and attidentity = ''`,
    [table],
  );
  const names = rows.map(({ name }) => name);
  await client.query(`
    insert into ${table} (${names.join()})
    select ${names.map((name) => changes[name] ?? name).join()}
    from generate_series(1, ${EXPORTS}) n, ${table} where ${where} order by n`);
}

const copyOf = (prefix: string, column: string): string => `'${prefix}_' || left(md5(${column} || n), 24)`;
const export_id = copyOf("batch", "export_id");

function copyOrders(client: pg.Client, exportId: string): Promise<void> {
  return multiply(client, "orders", `export_id = '${exportId}'`, {
    id: copyOf("ord", "id"),
    external_id: "external_id || '-' || n",
    tracking_number: "tracking_number || n",
    export_id,
  });
}

/** Gives the measured account itself 100,000 copies of a completed ten-order export, with all that belongs to it. */
async function fill(client: pg.Client, exportId: string): Promise<void> {
  const ofExport = `export_id = '${exportId}'`;
  await multiply(client, "exports", `id = '${exportId}'`, {
    id: copyOf("batch", "id"),
    package_id: copyOf("cp", "id"),
    package_number: "'N' || n",
  });
  await copyOrders(client, exportId);
  for (const table of ["export_snapshots", "artifacts", "notifications"])
    await multiply(client, table, ofExport, { export_id });
  await multiply(client, "events", `subject_id = '${exportId}'`, { subject_id: copyOf("batch", "subject_id") });
}

async function prepare(rig: Rig, full: boolean): Promise<Record<string, () => Promise<unknown>>> {
  const { url, databaseUrl } = await rig.stack();
  const shipper = await Shipper.open(url);
  const { exportId } = await shipper.ship(10);
  if (full) await withDatabase(databaseUrl, (client) => fill(client, exportId));
  const orderIds = await shipper.sync(100);
  // So that a page is as long in the small database as in the full one.
  for (const orderId of orderIds) await shipper.plan([orderId]);
  await withDatabase(databaseUrl, async (client) => {
    await client.query("vacuum analyze");
    await client.query("checkpoint");
  });
  return {
    inspect: () => shipper.call(`/api/exports/${exportId}`),
    "list exports": () => shipper.call("/api/exports"),
    "list orders": () => shipper.call("/api/orders"),
    "list unexported orders": () => shipper.call("/api/orders?exported=false"),
    "plan of 10 orders": () => shipper.plan(orderIds.slice(0, 10)),
  };
}

export const fullDatabase: Section = async (rig) => {
  const [small, full] = [await prepare(rig, false), await prepare(rig, true)];
  const figures: Figure[] = [];
  for (const name of Object.keys(small)) {
    const [before = 0, after = 0] = await inTurns(
      ROUNDS,
      [small, full].flatMap((calls) => calls[name] ?? []).map(duration),
    );
    const note = `${after.toFixed(1)} against ${before.toFixed(1)} ms`;
    figures.push({
      name: `With a million orders and 100,000 exports: ${name}`,
      value: after / before,
      unit: "×",
      atMost: 1.3,
      note,
    });
  }
  return figures;
};

const PLANNED_ORDERS = 10_000;
const PLAN_ROUNDS = 7;

/** Two accounts with like orders beside a million others. Only the first was there when the statistics were taken. */
export const withoutStatistics: Section = async (rig) => {
  const stack = await rig.stack();
  const sql = (text: string): Promise<unknown> => withDatabase(stack.databaseUrl, (client) => client.query(text));
  for (const table of ["orders", "products"]) await sql(`alter table ${table} set (autovacuum_enabled = off)`);
  const { exportId } = await (await Shipper.open(stack.url)).ship(10);
  await withDatabase(stack.databaseUrl, (client) => copyOrders(client, exportId));
  async function newPlanner(): Promise<() => Promise<unknown>> {
    const shipper = await Shipper.open(stack.url);
    const orderIds = await shipper.sync(PLANNED_ORDERS);
    return () => shipper.plan(orderIds);
  }
  const analysed = await newPlanner();
  await sql("vacuum analyze");
  const unknown = await newPlanner();
  await sql("checkpoint");
  const [known = 0, without = 0] = await inTurns(PLAN_ROUNDS, [analysed, unknown].map(duration));
  const name = "With a million orders: plan of 10,000 for an account without statistics, against one with them";
  const note = `${Math.round(without)} against ${Math.round(known)} ms`;
  return [{ name, value: without / known, unit: "×", atMost: 1.5, note }];
};
