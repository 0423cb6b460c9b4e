/** What one request or task holds of a pool, or waits for. */
export interface Claim {
  held: number;
  /** What it waits to hold, or 0. */
  wanted: number;
  /** How many checks have passed since its owner last showed that it is alive. */
  silence: number;
}

export const CHECK_MS = 250;
const MAX_SILENCE = 8;

/** Bytes that the invocations of an isolate share. It holds plain data only, since they may not share a promise. */
export class Pool {
  /** The waiting ones are in the order of their asking. */
  private readonly claims = new Set<Claim>();
  /** Those that were granted their bytes while an earlier one waited. */
  private readonly overtakers = new Set<Claim>();
  private checkedAt = 0;

  /** No claim is larger than `largest`, so work of any size runs once the pool is nearly empty. */
  constructor(
    private readonly capacity: number,
    readonly largest = capacity,
  ) {}

  /** The most that `claim` may hold now. It overtakes a waiting one only with bytes which that one will not need. */
  roomFor(claim: Claim): number {
    const first = this.firstWaiting();
    const room = Math.min(this.largest, this.capacity - heldBesides(claim, this.claims));
    if (!first || first === claim) return Math.max(claim.held, room);
    return Math.max(claim.held, Math.min(room, this.capacity - first.wanted - heldBesides(claim, this.overtakers)));
  }

  grant(claim: Claim, bytes: number): void {
    const first = this.firstWaiting();
    if (first === claim) this.overtakers.clear();
    else if (first && bytes > claim.held) this.overtakers.add(claim);
    Object.assign(claim, { held: bytes, wanted: 0 });
    this.claims.add(claim);
  }

  enqueue(claim: Claim, bytes: number): void {
    claim.wanted = bytes;
    this.claims.delete(claim);
    this.claims.add(claim);
  }

  remove(claim: Claim): void {
    Object.assign(claim, { held: 0, wanted: 0 });
    this.claims.delete(claim);
    this.overtakers.delete(claim);
  }

  /** The first in line cannot start until some that wait behind it, as `claim` does, let go of what they hold. */
  isInTheWay(claim: Claim): boolean {
    const first = this.firstWaiting();
    if (!first || first === claim || claim.held === 0) return false;
    const waiting = [...this.claims].filter(({ wanted }) => wanted > 0);
    return first.wanted + heldBesides(first, waiting) > this.capacity;
  }

  /**
   * A cancelled invocation runs no `finally`, but its timers stop too. Silence is counted in checks and not in time,
   * because a long computation stops every timer of the isolate.
   */
  dropSilent(now: number): void {
    if (Math.abs(now - this.checkedAt) < CHECK_MS) return;
    this.checkedAt = now;
    for (const claim of this.claims) if (++claim.silence > MAX_SILENCE) this.remove(claim);
  }

  private firstWaiting(): Claim | undefined {
    for (const claim of this.claims) if (claim.wanted > 0) return claim;
    return undefined;
  }
}

function heldBesides(claim: Claim, claims: Iterable<Claim>): number {
  let sum = 0;
  for (const other of claims) if (other !== claim) sum += other.held;
  return sum;
}
