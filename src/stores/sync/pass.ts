import { DAY_MS } from "../../values/time.ts";
import { DEPTHS, type Depth, type Pass, type Store, type SyncState } from "../tables.ts";

// A store's search shows a change late, and its clock is not ours.
const OVERLAP_MS = 10 * 60_000;

export const withOverlap = (time: string): Date => new Date(Date.parse(time) - OVERLAP_MS);

/** Of ISO times in UTC. */
const latest = (...times: (string | null | undefined)[]): string | undefined =>
  times.filter(Boolean).sort().at(-1) ?? undefined;

export function deeper(a: Depth | null, b: Depth): Depth {
  return a && DEPTHS.indexOf(a) > DEPTHS.indexOf(b) ? a : b;
}

/** A pass that was left a day ago may be stuck at its cursor, so a new one replaces it. */
export function isSuperseded({ startedAt }: Pass, wanted: Depth | null, now: Date): boolean {
  return wanted === "full" || (wanted !== null && now.getTime() - Date.parse(startedAt) > DAY_MS);
}

/** A poll is thorough once a day. */
export function beginPass(
  { state, ordersSince }: Pick<Store, "state" | "ordersSince">,
  wanted: Depth,
  now: Date,
): SyncState {
  const kept = wanted === "full" ? {} : state;
  const isDue = !kept.thoroughAt || now.getTime() - Date.parse(kept.thoroughAt) > DAY_MS;
  const depth = deeper(wanted, isDue ? "thorough" : "changes");
  // A thorough pass trusts only the store's own times. A poll need not read a quiet store's last orders for ever.
  const through = latest(kept.ordersThrough, depth === "changes" ? kept.passAt : undefined);
  const pass: Pass = {
    depth,
    startedAt: now.toISOString(),
    ordersSince: latest(
      through && withOverlap(through).toISOString(),
      ordersSince && new Date(ordersSince).toISOString(),
    ),
    phases: depth === "changes" ? ["orders", "changed variants"] : ["prepare", "variants", "orders", "unshipped"],
    read: 0,
    expected: 0,
  };
  return { ...kept, pass };
}

interface Page {
  next?: string;
  read?: number;
  expected?: number;
  ordersThrough?: string;
}

/** The state once this page of the pass is stored. After the last, it has no pass. */
export function afterPage(state: SyncState, pass: Pass, page: Page, now: Date): SyncState {
  const { next, read = 0, expected = pass.expected } = page;
  // A time in the future would hide every change until then.
  const reached =
    page.ordersThrough && Date.parse(page.ordersThrough) > now.getTime() ? now.toISOString() : page.ordersThrough;
  const ordersThrough = latest(pass.ordersThrough, reached);
  const phases = next === undefined ? pass.phases.slice(1) : pass.phases;
  if (phases.length > 0)
    return { ...state, pass: { ...pass, ordersThrough, phases, cursor: next, read: pass.read + read, expected } };
  return {
    ordersThrough: latest(state.ordersThrough, ordersThrough),
    passAt: pass.startedAt,
    thoroughAt: pass.depth === "changes" ? state.thoroughAt : pass.startedAt,
  };
}
