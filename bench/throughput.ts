import autocannon from "autocannon";
import { withDatabase } from "../cli/database.ts";
import { copyExport } from "./copies.ts";
import type { Figure, Section } from "./figure.ts";
import type { BenchStack } from "./rig.ts";
import { Shipper } from "./shipper.ts";
import { inTurns } from "./timing.ts";

const CONNECTIONS = 16;
const SECONDS = 3;
const ROUNDS = 5;
const COPIES = 2000;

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

/** The paths of many copies of an export. An isolate keeps far fewer answers, so in turn each is rendered anew. */
function copiesOf({ databaseUrl }: BenchStack, exportId: string): Promise<string[]> {
  return withDatabase(databaseUrl, async (client) => {
    await copyExport(client, exportId, COPIES);
    await client.query("vacuum analyze");
    const { rows } = await client.query<{ id: string }>("select id from exports where id <> $1", [exportId]);
    return rows.map(({ id }) => `/api/exports/${id}`);
  });
}

export const throughput: Section = async (rig) => {
  const stack = await rig.stack();
  const shipper = await Shipper.open(stack.url);
  const floor = await rig.stack({ bundle: "floor" });
  const { exportId } = await shipper.ship(10);
  const headers = { authorization: `Bearer ${shipper.key}` };
  const paths = await copiesOf(stack, exportId);
  let turn = 0;
  const nextExport = (request: autocannon.Request): autocannon.Request => ({
    ...request,
    // The floor's requests are built anew too, and keep their path.
    path: request.path?.startsWith("/api/") ? paths[turn++ % COPIES] : request.path,
  });
  const newOrder = (request: autocannon.Request): autocannon.Request => ({
    ...request,
    body: JSON.stringify({ accountId: shipper.accountId, items: [shipper.order()] }),
  });
  return [
    await besideFloor(
      "Inspect of a 10-order export, against the floor",
      1,
      { url: `${shipper.url}/api/exports/${exportId}`, headers },
      `${floor.url}/2`,
    ),
    await besideFloor(
      "Inspect of one that the isolate has not rendered, against the floor",
      1,
      { url: `${shipper.url}/api/exports/${exportId}`, headers, requests: [{ setupRequest: nextExport }] },
      `${floor.url}/2`,
    ),
    await besideFloor(
      "Sync of one new order, against the floor",
      0.7,
      { url: `${shipper.url}/api/orders/sync`, method: "POST", headers, requests: [{ setupRequest: newOrder }] },
      `${floor.url}/3`,
    ),
  ];
};
