import { withDatabase } from "../cli/database.ts";
import { copyExport, copyOrders } from "./copies.ts";
import { type Figure, type Section, timesOver } from "./figure.ts";
import type { Rig } from "./rig.ts";
import { Shipper } from "./shipper.ts";
import { duration, inTurns } from "./timing.ts";

const EXPORTS = 100_000;
const ROUNDS = 201;

async function prepare(rig: Rig, full: boolean): Promise<Record<string, () => Promise<unknown>>> {
  const { url, databaseUrl } = await rig.stack();
  const shipper = await Shipper.open(url);
  const { exportId } = await shipper.ship(10);
  if (full) await withDatabase(databaseUrl, (client) => copyExport(client, exportId, EXPORTS));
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
    figures.push(timesOver(`With a million orders and 100,000 exports: ${name}`, after, before, 1.3));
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
  await withDatabase(stack.databaseUrl, (client) => copyOrders(client, exportId, EXPORTS));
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
  return [timesOver(name, without, known, 1.5)];
};
