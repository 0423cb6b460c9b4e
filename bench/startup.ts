import { type Figure, medianRatio, type Pair, type Section } from "./figure.ts";
import { AGAINST_RELEASE } from "./release.ts";
import type { BenchStack, Rig } from "./rig.ts";
import { Shipper } from "./shipper.ts";
import { timed } from "./timing.ts";

const ROUNDS = 9;

/**
 * As `wrangler check startup` does, it starts the Worker by an import inside a request, so that compiling counts and
 * workerd's own start does not. `/ready` wakes the connection and the local bucket, which a deployment has running.
 */
const LATE_START = `
  let worker;
  export default {
    async fetch(request, env, execution) {
      const { pathname } = new URL(request.url);
      if (pathname === "/ready") return env.FILES.put("ready", "").then(() => new Response());
      worker ??= (await import("./worker.js")).default;
      return pathname === "/start" ? new Response() : worker.fetch(request, env, execution);
    },
  };`;

/** Milliseconds. `answered` includes `started`. */
type Times = Record<"started" | "answered", number>;
type FirstRequest = "inspect" | "sync";
type Side = (first: FirstRequest) => Promise<Times>;

/** Each call starts a new workerd on the stack's database, in which an export of ten orders is complete. */
async function sideOf(rig: Rig, stack: BenchStack): Promise<Side> {
  const owner = await Shipper.open(stack.url);
  const { exportId } = await owner.ship(10);
  async function measure(url: string, first: FirstRequest): Promise<Times> {
    const visit = async (path: string): Promise<string> => (await fetch(url + path)).text();
    const shipper = owner.at(url);
    await visit("/ready");
    const [, started] = await timed(() => visit("/start"));
    const [, request] = await timed(() =>
      first === "inspect"
        ? shipper.call(`/api/exports/${exportId}`)
        : shipper.call("/api/orders/sync", { items: [owner.order()] }),
    );
    return { started, answered: started + request };
  }
  return (first) =>
    rig.inNewIsolate(stack, (url) => measure(url, first), { consumeQueues: false, wrapper: LATE_START });
}

type Round = Record<"today" | "release", Times>;

function ratio(name: string, rounds: Round[], time: keyof Times, atMost: number): Figure {
  const pairs = rounds.map(({ today, release }): Pair => [today[time], release[time]]);
  return medianRatio(`${name}, ${AGAINST_RELEASE}`, pairs, atMost);
}

/** A new isolate, beside the latest release's. The first answers show that no cost has only moved out of the startup. */
export const startup: Section = async (rig) => {
  const release = await sideOf(rig, await rig.releaseStack());
  const today = await sideOf(rig, await rig.stack());
  const rounds: Record<FirstRequest, Round[]> = { inspect: [], sync: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const first of ["inspect", "sync"] as const) {
      rounds[first].push({ today: await today(first), release: await release(first) });
    }
  }
  return [
    ratio("Worker startup", [...rounds.inspect, ...rounds.sync], "started", 0.5),
    ratio("A new isolate's start and first inspect", rounds.inspect, "answered", 1),
    ratio("A new isolate's start and first order sync", rounds.sync, "answered", 1),
  ];
};
