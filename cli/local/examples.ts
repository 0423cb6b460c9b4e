import { SAMPLE_ORDERS } from "../../src/accounts/sandboxes/sample-data.ts";
import { selectStanding } from "../../src/exports/queries.ts";
import { planSummary } from "../../src/exports/schemas.ts";
import { exportBatches, snapshots } from "../../src/exports/tables.ts";
import { EXAMPLE_ORDERS } from "../../src/orders/order.ts";
import type { Database } from "../../src/platform/db/client.ts";
import type { DemoClient } from "./demo-client.ts";
import { DEMO_ACCOUNT, DEMO_BROKER, DEMO_WAREHOUSE } from "./demo-data.ts";

const BATCH = { accountId: DEMO_ACCOUNT.id, id: "batch_123" };

/** The API does not let a caller choose an export's id, so its row is written here, with a hash that cannot execute. */
async function reserveBatch(db: Database, api: DemoClient): Promise<void> {
  const { idByExternalId } = EXAMPLE_ORDERS;
  const items = [...idByExternalId.keys()].map((externalId, at) => ({ ...SAMPLE_ORDERS[at], externalId }));
  await api.json("/api/orders/sync", { items });
  const route = { warehouseId: DEMO_WAREHOUSE.id, brokerId: DEMO_BROKER.id, destinationCountry: "US" };
  const request = { ...route, orderIds: [...idByExternalId.values()] };
  const plan = planSummary.parse(await api.json("/api/exports/plan", { ...request, dryRun: true }));
  const unplanned = { planHash: "", readinessState: "BLOCKED", orderCount: 0, totalCents: 0 } as const;
  await db.batch([
    db.insert(exportBatches).values({ ...BATCH, ...route, ...unplanned, state: "BATCHED", request, plan }),
    db.insert(snapshots).values({ accountId: BATCH.accountId, exportId: BATCH.id, json: "{}" }),
  ]);
}

/** Leaves `ord_123` and `ord_124` planned as `batch_123`, which the published examples name, until it is executed. */
export async function prepareExamples(db: Database, api: DemoClient): Promise<void> {
  const [batch] = await selectStanding(db, BATCH);
  if (!batch) await reserveBatch(db, api);
  // At every start, since other tariff data may have been loaded.
  if (!batch || batch.state === "BATCHED") await api.json("/api/exports/plan", { batchId: BATCH.id });
}
