import autocannon from "autocannon";
import type { Figure, Section } from "./figure.ts";
import { Shipper } from "./shipper.ts";
import { inTurns } from "./timing.ts";

const CONNECTIONS = 16;
const SECONDS = 4;
const ROUNDS = 5;

async function perSecond(options: autocannon.Options): Promise<number> {
  const result = await autocannon({ ...options, connections: CONNECTIONS, duration: SECONDS });
  if (result.non2xx + result.errors > 0)
    throw new Error(`${result.non2xx + result.errors} requests to ${options.url} failed.`);
  return result["2xx"] / result.duration;
}

async function besideFloor(
  name: string,
  atLeast: number,
  options: autocannon.Options,
  floorUrl: string,
): Promise<Figure> {
  const measurements = [() => perSecond(options), () => perSecond({ ...options, url: floorUrl })];
  await inTurns(1, measurements);
  const [product = 0, floor = 0] = await inTurns(ROUNDS, measurements);
  return {
    name,
    value: product / floor,
    atLeast,
    note: `${Math.round(product)} against ${Math.round(floor)} requests/s`,
  };
}

export const throughput: Section = async (rig) => {
  const shipper = await Shipper.open((await rig.stack()).url);
  const floor = await rig.stack({ bundle: "floor" });
  const { exportId } = await shipper.ship(10);
  const headers = { authorization: `Bearer ${shipper.key}` };
  const newOrder = (request: autocannon.Request): autocannon.Request => ({
    ...request,
    body: JSON.stringify({ accountId: shipper.accountId, items: [shipper.order()] }),
  });
  return [
    await besideFloor(
      "Inspect of a 10-order export, against the floor",
      0.8,
      { url: `${shipper.url}/api/exports/${exportId}`, headers },
      `${floor.url}/2`,
    ),
    await besideFloor(
      "Sync of one new order, against the floor",
      0.6,
      { url: `${shipper.url}/api/orders/sync`, method: "POST", headers, requests: [{ setupRequest: newOrder }] },
      `${floor.url}/3`,
    ),
  ];
};
