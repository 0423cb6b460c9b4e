import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { sparePort } from "../../cli/local/ports.ts";
import { HEAP_LIMIT_MB, watchHeap } from "../support/heap.ts";
import { seededRandom } from "../support/random.ts";
import { Bucket } from "../support/shopify/cost.ts";
import { newMerchant } from "../support/shopify/merchant.ts";
import { daysAgo } from "../support/shopify/shop.ts";
import { useShopify } from "../support/shopify/stand-in.ts";
import { Stack } from "../support/stack.ts";
import { BusyShop } from "./busy-shop.ts";

// `npm run faults:stores` is the full run, on a Worker that dies if its heap passes the limit.
const IS_FULL = import.meta.env.MODE === "full";
const [VARIANTS, ORDERS] = IS_FULL ? [2000, 10_000] : [120, 300];
const SEED = Number(process.env.FAULT_SEED ?? 1);

const shopify = useShopify();

/** Makes Shopify and the database misbehave, and counts how. Each fault strikes at least once. */
class Faults {
  counts = {};

  constructor(shop, stack, random) {
    Object.assign(this, { shop, stack, random });
  }

  count(name) {
    this.counts[name] = (this.counts[name] ?? 0) + 1;
    return true;
  }

  strikes(name, probability) {
    return (this.random() < probability || !this.counts[name]) && this.count(name);
  }

  begin() {
    const { shop, stack } = this;
    let calls = 0;
    shop.fault = (_operation, answer) => {
      // Spaced out, since a call that fails four times running is an outage.
      if (++calls % 3 > 0) return undefined;
      if (this.strikes("tokens expired", 0.03)) return void shop.expireTokens();
      if (this.strikes("buckets emptied by another caller", 0.05)) return void shop.bucket.empty();
      if (this.strikes("answers of 500", 0.03)) return { status: 500 };
      if (this.strikes("answers of 429", 0.005)) return { status: 429, headers: { "retry-after": "1.0" } };
      if (this.strikes("connections dropped", 0.03)) return answer() && "drop";
      if (this.strikes("answers cut short", 0.03)) return { body: JSON.stringify(answer().body).slice(0, -20) };
      if (this.strikes("internal errors in a 200", 0.03)) return { body: { errors: [{ message: "Internal error" }] } };
    };
    stack.bridge.intercept(async (queries, run) => {
      const result = await run();
      const storedOrders = queries.some(({ query }) => query.includes("upsert_orders"));
      if (storedOrders && this.strikes("replies lost after the commit", 0.002)) throw new Error("reply lost");
      return result;
    });
  }

  arrange = (webhooks) =>
    webhooks
      .filter(() => !this.strikes("webhooks dropped", 0.3))
      .flatMap((webhook) => (this.strikes("webhooks repeated", 0.3) ? [webhook, webhook] : [webhook]))
      .map((webhook) => [this.random(), webhook])
      .sort(([a], [b]) => a - b)
      .map(([, webhook]) => this.count("webhooks sent in a random order") && webhook);
}

async function startStack() {
  const stack = new Stack();
  onTestFinished(() => stack.stop());
  if (IS_FULL) process.env.MINIFLARE_WORKERD_V8_FLAGS = `--max-heap-size=${HEAP_LIMIT_MB}`;
  const options = { inspectorPort: IS_FULL ? await sparePort() : undefined };
  await stack.start({ vars: shopify.vars(), build: options });
  const peaks = [];
  const watch = () => (IS_FULL ? watchHeap(options.inspectorPort) : async () => ({ heapMb: 0 }));
  let stopWatching = await watch();
  return {
    stack,
    async kill() {
      peaks.push((await stopWatching()).heapMb);
      await stack.restartWorker(options);
      stopWatching = await watch();
      await stack.fastForward();
    },
    peakHeapMb: async () => Math.max(...peaks, (await stopWatching()).heapMb),
  };
}

test(`a store of ${VARIANTS} variants and ${ORDERS} orders ends equal to Shopify's, through every fault`, {
  timeout: IS_FULL ? 1_800_000 : 300_000,
}, async () => {
  const random = seededRandom(SEED);
  const shop = shopify.newShop();
  // The standard plan's bucket, refilling a hundred times as fast.
  shop.bucket = new Bucket(2000, 10_000);
  const busy = new BusyShop(shop, random, VARIANTS, ORDERS);
  const { stack, kill, peakHeapMb } = await startStack();
  const user = await newMerchant(stack, shop);
  await user.api.ok("patch", "/api/account", { exchangeRates: { CAD: BusyShop.CAD } });
  const faults = new Faults(shop, stack, random);
  const started = Date.now();
  const { jobId } = (await user.tryConnect()).body;
  faults.begin();

  const calls = (name) => shop.operations.filter((operation) => operation === name).length;
  const kills = [() => calls("Variants") > 1, () => calls("Orders") > ORDERS / 60, () => calls("Orders") > ORDERS / 30];
  const progress = [];
  for (let [job, rounds] = [undefined, 0]; !["COMPLETED", "FAILED"].includes(job?.status); await sleep(150)) {
    if (kills[0]?.() && kills.shift() && faults.count("Worker kills")) await kill();
    // The shop trades while it is being read, at a pace that is tied to the reading.
    for (; rounds < calls("Orders") / (IS_FULL ? 5 : 1) && rounds < 100; rounds++) busy.trade(3);
    await shop.sendWebhooks(faults.arrange);
    job = await user.api.ok("get", `/api/jobs/${jobId}`);
    progress.push(job.progress);
  }
  expect(await user.api.ok("get", `/api/jobs/${jobId}`)).toMatchObject({ status: "COMPLETED", error: null });
  expect([progress, progress.some((each) => each > 0 && each < 99)]).toEqual([
    progress.toSorted((a, b) => a - b),
    true,
  ]);
  const firstSyncSeconds = (Date.now() - started) / 1000;

  busy.trade(IS_FULL ? 400 : 60);
  await shop.sendWebhooks(faults.arrange);
  busy.trade(20);
  await shop.sendWebhooks(faults.arrange);
  await kill();
  faults.count("Worker kills");
  await user.idle();
  await user.poll();
  // Only the daily pass can see that an order whose webhook was dropped has been deleted.
  const stored = async () => busy.compare(await user.products(), await user.orders());
  const afterPoll = await stored();
  expect(afterPoll.differences.filter(({ deleted }) => !deleted)).toEqual([]);
  await stack.sql("update stores set state = state || $1", [{ thoroughAt: daysAgo(2) }]);
  expect(await user.poll()).toMatchObject({ status: "active", error: null, problems: { errors: 0 } });
  const { differences, ...totals } = await stored();
  expect(differences).toEqual([]);
  expect(totals.storedCents).toBe(totals.shopCents);

  expect(faults.counts["Worker kills"]).toBeGreaterThan(1);
  expect([Object.keys(faults.counts).length, shop.throttled > 0]).toEqual([12, true]);
  if (!IS_FULL) return;
  const heapMb = await peakHeapMb();
  console.log({
    ...faults.counts,
    throttled: shop.throttled,
    calls: shop.operations.length,
    ...totals,
    firstSyncSeconds,
    heapMb,
  });
  expect([heapMb > 0, heapMb < HEAP_LIMIT_MB]).toEqual([true, true]);
});
