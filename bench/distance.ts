import { setTimeout as sleep } from "node:timers/promises";
import type { Figure, Section } from "./figure.ts";
import { Shipper } from "./shipper.ts";
import { median, timed } from "./timing.ts";

const DELAY_MS = 50;
const ROUNDS = 15;

/** A call, after whatever it needs has been set up untimed. */
type Prepared = () => Promise<() => Promise<unknown>>;

export const distance: Section = async (rig) => {
  const { url, bridge } = await rig.stack();
  const shipper = await Shipper.open(url);
  const { exportId } = await shipper.ship(10);

  async function time(prepare: Prepared, delayMs: number): Promise<number> {
    const call = await prepare();
    if (delayMs > 0) bridge.intercept((_queries, run) => sleep(delayMs).then(run));
    const [, ms] = await timed(call);
    bridge.intercept(undefined);
    await shipper.poll<{ data: unknown[] }>("/api/exports?state=EXECUTING", ({ data }) => data.length === 0);
    return ms;
  }

  const calls: [string, number, Prepared][] = [
    ["inspect", 1, async () => () => shipper.call(`/api/exports/${exportId}`)],
    ["get a product", 1, async () => () => shipper.call("/api/products/p0")],
    ["list orders", 1, async () => () => shipper.call("/api/orders")],
    ["sync", 2, async () => () => shipper.sync(10)],
    ["plan", 3, () => shipper.sync(10).then((ids) => () => shipper.plan(ids))],
    [
      "execute",
      3,
      async () => {
        const batchId = await shipper.plan(await shipper.sync(10));
        return () => shipper.call("/api/exports/execute", { batchId });
      },
    ],
  ];
  const figures: Figure[] = [];
  for (const [name, atMost, prepare] of calls) {
    const added: number[] = [];
    for (let round = 0; round < ROUNDS; round++) added.push((await time(prepare, DELAY_MS)) - (await time(prepare, 0)));
    const ms = median(added);
    figures.push({
      name: `With ${DELAY_MS} ms added to each trip: ${name}`,
      value: Math.round(ms / DELAY_MS),
      unit: " trips",
      atMost,
      note: `${Math.round(ms)} ms slower`,
    });
  }
  return figures;
};
