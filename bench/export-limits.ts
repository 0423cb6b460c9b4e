import { prose, type Shape } from "../test/support/large-export.ts";
import type { Figure, Section } from "./figure.ts";
import { Shipper } from "./shipper.ts";
import { timed } from "./timing.ts";

const ISOLATE_MB = 128;

const described = (text: string): string => `jsonb_build_object('description', ${text})`;

/** Each is close to the limit on an export's size, in its own way. */
const SHAPES: Record<string, Shape> = {
  "50,000 products with 250-character descriptions": {
    orders: 10_000,
    linesPerOrder: 5,
    details: described(prose(250)),
  },
  "15,000 products with 2,000-character descriptions": {
    orders: 5000,
    linesPerOrder: 3,
    details: described(prose(2000)),
  },
  "34,000 products, each of its own maker": {
    orders: 6800,
    linesPerOrder: 5,
    details: `jsonb_build_object('manufacturer', jsonb_set(base -> 'manufacturer', '{address,street}', to_jsonb(n || ' Mill Road'))
      || jsonb_build_object('name', translate(left(md5(n::text), 8), '0123456789', 'ghijklmnop')))`,
  },
  "50,000 products with four warnings each": {
    orders: 10_000,
    linesPerOrder: 5,
    details: `'{"description": null, "weightKg": null, "manufacturer": null, "hsCode": "611020"}'`,
  },
};

/** Four callers at once. Each that is told to come back does so, alone. */
async function fourAtOnce(read: () => Promise<unknown>): Promise<void> {
  for (const outcome of await Promise.allSettled([0, 1, 2, 3].map(read))) {
    if (outcome.status === "fulfilled") continue;
    if (!String(outcome.reason).includes("busy with other large requests")) throw outcome.reason;
    await read();
  }
}

/** An export that leaves no room for the broker's revision beside it can only be voided. */
async function correct(shipper: Shipper, path: string, orderIds: string[]): Promise<string> {
  const reason = "A parcel stays behind";
  try {
    await shipper.call(`${path}/amendments`, { reason, removeOrderIds: orderIds.slice(0, 1) });
    return "amended";
  } catch (error) {
    if (!String(error).includes("Void the export")) throw error;
    await shipper.call(`${path}/void`, { reason });
    return "too large to amend, and voided";
  }
}

/** Takes each shape through all that reads a whole export, in a Worker that dies past an isolate's memory. */
export const exportLimits: Section = async (rig) => {
  const figures: Figure[] = [];
  for (const [name, shape] of Object.entries(SHAPES)) {
    if (!name.includes(process.env.SHAPE ?? "")) continue;
    const stack = await rig.stack({ heapLimitMb: ISOLATE_MB });
    const shipper = await Shipper.open(stack.url);
    const orderIds = await shipper.fill(stack, shape);
    const [note, ms] = await timed(async () => {
      const exportId = await shipper.plan(orderIds);
      const path = `/api/exports/${exportId}`;
      await shipper.download(`${path}/draft/entry_worksheet.csv`);
      await shipper.deliver(exportId);
      await fourAtOnce(() => shipper.download(path));
      await fourAtOnce(() => shipper.download(`${path}/duty`));
      for (const part of ["/duty.csv?by=line", "/archive"]) await shipper.download(path + part);
      const { data } = await shipper.call<{ data: { text: string }[] }>("/api/sandbox/emails");
      const link = /\/links\/broker\/[\w.-]+/.exec(data.map(({ text }) => text).join("\n"));
      if (!link) throw new Error("The broker's mail has no link.");
      await shipper.download(link[0]);
      return correct(shipper, path, orderIds);
    });
    figures.push({ name: `${name}: from plan to correction in ${ISOLATE_MB} MB`, value: ms / 1000, unit: " s", note });
    await rig.stopStacks();
  }
  return figures;
};
