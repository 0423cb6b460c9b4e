import { withDatabase } from "../cli/database.ts";
import type { Section } from "./figure.ts";
import { Shipper } from "./shipper.ts";

const EXPORTS = 25;
const ORDERS_EACH = 200;

type Bytes = Record<"kept" | "replay" | "files", number>;

function storedBytes(databaseUrl: string): Promise<Bytes> {
  return withDatabase(databaseUrl, async (client) => {
    const { rows } = await client.query(`
      select sum(size) filter (where not replay)::float as kept, sum(size) filter (where replay)::float as replay,
        (select sum(size_bytes)::float from artifacts) as files
      from (select pg_total_relation_size(relid) as size, relname = 'idempotency_records' as replay from pg_stat_user_tables) t`);
    return rows[0];
  });
}

/** What an exported order leaves behind, indexes and dead rows included. docs/scale.md builds on it. */
export const footprint: Section = async (rig) => {
  const { url, databaseUrl } = await rig.stack();
  const shipper = await Shipper.open(url);
  await shipper.ship(ORDERS_EACH);
  const before = await storedBytes(databaseUrl);
  for (let n = 0; n < EXPORTS; n++) await shipper.ship(ORDERS_EACH);
  const after = await storedBytes(databaseUrl);
  const perOrder = (name: string, part: keyof Bytes) => {
    return { name, value: (after[part] - before[part]) / (EXPORTS * ORDERS_EACH) / 1000, unit: " kB" };
  };
  return [
    perOrder("Stored per order, in exports of 200: Postgres", "kept"),
    perOrder("Stored per order: replay records, for 24 hours", "replay"),
    perOrder("Stored per order: documents", "files"),
  ];
};
