import { DEMO_PRODUCTS } from "../cli/local/demo-data.ts";
import { type Section, timesOver } from "./figure.ts";
import { peakHeap } from "./heap.ts";
import { Shipper } from "./shipper.ts";
import { median, timed } from "./timing.ts";

const RUNS = 3;

/** Adds an order or takes one out, corrects a product, and waits for the broker's mail. */
async function amend(shipper: Shipper, exportId: string, orders: object): Promise<void> {
  const items = [{ sku: "SKU-0", materials: `${DEMO_PRODUCTS[0]?.name} ${crypto.randomUUID()}` }];
  await shipper.call("/api/products/sync", { items });
  const request = { reason: "A correction", ...orders };
  const answer = await shipper.call<{ customsPackageId: string }>(`/api/exports/${exportId}/amendments`, request);
  await shipper.poll<{ state: string }>(`/api/customs-packages/${answer.customsPackageId}`, ({ state }) => {
    if (state === "failed") throw new Error(`Export ${exportId} failed.`);
    return state === "sent_to_broker";
  });
}

export const amendments: Section = async (rig) => {
  const shipper = await Shipper.open((await rig.stack()).url);
  await shipper.ship(1000);
  const { exportId, times: first } = await shipper.ship(1000);
  const times: number[] = [];
  for (const id of await shipper.sync(RUNS))
    times.push((await timed(() => amend(shipper, exportId, { addOrderIds: [id] })))[1]);
  const [, archiveMs] = await timed(() => shipper.download(`/api/exports/${exportId}/archive`));
  const shipping = first.plan + first.completed;
  return [
    timesOver("1,000 orders: amended and mailed, against planned and mailed", median(times), shipping, 2),
    timesOver("1,000 orders: the archive, for each revision, against the same", archiveMs / (RUNS + 1), shipping, 1),
    await peakHeap(rig, "10,000 orders: heap of an amendment and the archive", async ({ url }) => {
      const large = await Shipper.open(url);
      const shipment = await large.ship(10_000);
      const { data } = await large.call<{ data: { id: string }[] }>("/api/orders?limit=1000");
      await amend(large, shipment.exportId, { removeOrderIds: data.map(({ id }) => id) });
      await large.download(`/api/exports/${shipment.exportId}/archive`);
    }),
  ];
};
