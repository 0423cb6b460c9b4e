import type { Section } from "./figure.ts";
import { peakHeap } from "./heap.ts";
import { type Shipment, Shipper } from "./shipper.ts";
import { median } from "./timing.ts";

async function medianTimes(shipper: Shipper, orders: number, runs: number): Promise<Shipment["times"]> {
  const all: Shipment["times"][] = [];
  for (let run = 0; run < runs; run++) all.push((await shipper.ship(orders)).times);
  const of = (step: keyof Shipment["times"]): number => median(all.map((times) => times[step])) / 1000;
  return { sync: of("sync"), plan: of("plan"), accepted: of("accepted"), completed: of("completed") };
}

export const largeExports: Section = async (rig) => {
  const shipper = await Shipper.open((await rig.stack()).url);
  await shipper.ship(1000);
  const small = await medianTimes(shipper, 1000, 5);
  const large = await medianTimes(shipper, 10_000, 3);
  const scaling = (name: string, step: keyof Shipment["times"]) => {
    return { name, value: large[step] / small[step], unit: "×", atMost: 12, note: `${large[step].toFixed(2)} s` };
  };
  return [
    { name: "1,000 orders of 3 lines: sync", value: small.sync, unit: " s", atMost: 0.5 },
    { name: "1,000 orders: plan", value: small.plan, unit: " s", atMost: 0.5 },
    { name: "1,000 orders: execute accepted", value: small.accepted, unit: " s", atMost: 0.2 },
    { name: "1,000 orders: COMPLETED with all documents", value: small.completed, unit: " s", atMost: 3 },
    scaling("10,000 orders: plan, against 1,000", "plan"),
    scaling("10,000 orders: completion, against 1,000", "completed"),
    await peakHeap(rig, "7,002 lines whose description has 990 line breaks: heap", async ({ url }) =>
      (await Shipper.open(url, { description: `${"a\n".repeat(990)}cap` })).ship(2334),
    ),
  ];
};
