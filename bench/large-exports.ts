import { type Section, timesOver } from "./figure.ts";
import { peakHeap } from "./heap.ts";
import { type Shipment, Shipper } from "./shipper.ts";
import { median } from "./timing.ts";

async function medianTimes(shipper: Shipper, orders: number, runs: number): Promise<[plan: number, completed: number]> {
  const all: Shipment["times"][] = [];
  for (let run = 0; run < runs; run++) all.push((await shipper.ship(orders)).times);
  return [median(all.map(({ plan }) => plan)), median(all.map(({ completed }) => completed))];
}

export const largeExports: Section = async (rig) => {
  const shipper = await Shipper.open((await rig.stack()).url);
  await shipper.ship(1000);
  const small = await medianTimes(shipper, 1000, 5);
  const large = await medianTimes(shipper, 10_000, 3);
  return [
    timesOver("10,000 orders: plan, against 1,000", large[0], small[0], 12),
    timesOver("10,000 orders: completion, against 1,000", large[1], small[1], 12),
    await peakHeap(rig, "7,002 lines whose description has 990 line breaks: heap", async ({ url }) =>
      (await Shipper.open(url, { description: `${"a\n".repeat(990)}cap` })).ship(2334),
    ),
  ];
};
