import { type Figure, medianRatio, type Pair } from "./figure.ts";
import { AGAINST_RELEASE } from "./release.ts";
import type { Rig } from "./rig.ts";
import { type Shipment, Shipper } from "./shipper.ts";

type Times = Shipment["times"];

const ORDERS = 1000;
const WARM_UP_ROUNDS = 3;
const ROUNDS = 31;
// At the usual 50 ms, one poll more or less would be half of the allowance.
const POLL_MS = 15;

const STEPS: [step: keyof Times, name: string, mostRatio: number][] = [
  ["sync", "sync", 1.2],
  ["plan", "plan", 1.2],
  ["accepted", "execute accepted", 1.2],
  // A package has two documents more than the release's.
  ["completed", "COMPLETED", 1.3],
];

/** Today's times over the latest release's. */
export async function againstRelease(rig: Rig): Promise<Figure[]> {
  // Both stacks are new, so that neither has more rows or warmer code than the other.
  const shippers = {
    release: await Shipper.open((await rig.releaseStack()).url),
    today: await Shipper.open((await rig.stack()).url),
  };
  const turn = async (side: keyof typeof shippers): Promise<Times> =>
    (await shippers[side].ship(ORDERS, POLL_MS)).times;
  const rounds: Record<keyof typeof shippers, Times>[] = [];
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    // They swap places, since the second meets what the first left Postgres to do.
    const times =
      round % 2 === 0
        ? { today: await turn("today"), release: await turn("release") }
        : { release: await turn("release"), today: await turn("today") };
    if (round >= 0) rounds.push(times);
  }
  return STEPS.map(([step, name, atMost]) => {
    const pairs = rounds.map(({ today, release }): Pair => [today[step], release[step]]);
    return medianRatio(`1,000 orders: ${name}, ${AGAINST_RELEASE}`, pairs, atMost);
  });
}
