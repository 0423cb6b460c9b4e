import { DEMO_PRODUCTS } from "../cli/local/demo-data.ts";
import type { Section } from "./figure.ts";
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

async function saveArchive({ url, key }: Shipper, exportId: string): Promise<void> {
  const response = await fetch(`${url}/api/exports/${exportId}/archive`, {
    headers: { authorization: `Bearer ${key}` },
  });
  if (!response.ok) throw new Error(`The archive answered ${response.status}.`);
  await response.arrayBuffer();
}

export const amendments: Section = async (rig) => {
  const shipper = await Shipper.open((await rig.stack()).url);
  const { exportId } = await shipper.ship(1000);
  const times: number[] = [];
  for (const id of await shipper.sync(RUNS))
    times.push((await timed(() => amend(shipper, exportId, { addOrderIds: [id] })))[1]);
  const [, archiveMs] = await timed(() => saveArchive(shipper, exportId));
  return [
    { name: "1,000 orders: amended and mailed", value: median(times) / 1000, unit: " s", atMost: 4 },
    { name: `1,000 orders: archive of ${RUNS + 1} revisions`, value: archiveMs / 1000, unit: " s", atMost: 5 },
    await peakHeap(rig, "10,000 orders: heap of an amendment and the archive", async ({ url }) => {
      const large = await Shipper.open(url);
      const shipment = await large.ship(10_000);
      const { data } = await large.call<{ data: { id: string }[] }>("/api/orders?limit=1000");
      await amend(large, shipment.exportId, { removeOrderIds: data.map(({ id }) => id) });
      await saveArchive(large, shipment.exportId);
    }),
  ];
};
