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

/** Takes each shape through all that reads a whole export, in a Worker that dies past an isolate's memory. */
export const exportLimits: Section = async (rig) => {
  const figures: Figure[] = [];
  for (const [name, shape] of Object.entries(SHAPES)) {
    if (!name.includes(process.env.SHAPE ?? "")) continue;
    const stack = await rig.stack({ heapLimitMb: ISOLATE_MB });
    const shipper = await Shipper.open(stack.url);
    const orderIds = await shipper.fill(stack, shape);
    const [, ms] = await timed(async () => {
      const exportId = await shipper.plan(orderIds);
      const path = `/api/exports/${exportId}`;
      await shipper.download(`${path}/draft/entry_worksheet.csv`);
      await shipper.deliver(exportId);
      for (const part of ["", "/duty", "/duty.csv?by=line"]) await shipper.download(path + part);
      const { data } = await shipper.call<{ data: { text: string }[] }>("/api/sandbox/emails");
      const link = /\/links\/broker\/[\w.-]+/.exec(data.map(({ text }) => text).join("\n"));
      if (!link) throw new Error("The broker's mail has no link.");
      await shipper.download(link[0]);
      await shipper.call(`${path}/amendments`, {
        reason: "A parcel stays behind",
        removeOrderIds: orderIds.slice(0, 1),
      });
    });
    figures.push({ name: `${name}: from plan to amendment in ${ISOLATE_MB} MB`, value: ms / 1000, unit: " s" });
    await rig.stopStacks();
  }
  return figures;
};
