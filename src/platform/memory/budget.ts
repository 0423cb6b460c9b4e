import { MB } from "../../values/bytes.ts";
import { AppError } from "../../values/errors.ts";
import { CHECK_MS, type Claim, Pool } from "./pool.ts";

/** Work below this is not counted, and never waits. */
export const LIGHT_BYTES = 2 * MB;
const WAIT_MS = 10_000;
const POLL_MS = 25;
const RETRY_SECONDS = 5;

// Of an isolate's 128 MB, the rest is for the code, for light work and for bodies that are still arriving.
const heavyWork = new Pool(76 * MB, 68 * MB);

/** A request is answered with it. A task is put off, and keeps its attempt. */
export class BusyError extends AppError {
  constructor() {
    super(503, "SERVICE_UNAVAILABLE", "The service is busy with other large requests. Nothing was stored; try again.", {
      retryAfterSeconds: RETRY_SECONDS,
    });
  }
}

/** One request's or task's share of the isolate's memory. Whoever runs the request or the task releases it. */
export class Reservation {
  private readonly claim: Claim = { held: 0, wanted: 0, silence: 0 };
  private parts: Record<string, number> = {};
  private pulse?: ReturnType<typeof setInterval>;

  constructor(
    private readonly pool = heavyWork,
    private readonly lightBytes = LIGHT_BYTES,
  ) {}

  /** Whether anything was reserved, however little. */
  get isUsed(): boolean {
    return Object.keys(this.parts).length > 0;
  }

  /**
   * Says how much `part` of the work needs from now on, at its peak, and waits briefly for it. A later call replaces
   * the figure, and a lower one never waits. More than the budget has is granted once no other heavy work runs.
   */
  async reserve(bytes: number, part = "work"): Promise<void> {
    const { pool, claim } = this;
    const total = Math.min(this.besides(part) + bytes, pool.largest);
    if (total > this.lightBytes && total > pool.roomFor(claim)) await this.waitFor(total);
    this.hold(part, bytes);
  }

  /**
   * Reserves as much of `bytes` as is free, without waiting, and tells how much that is. It suits work whose size only
   * the database knows: let the query send its rows if they fit, and else their size, to `reserve`.
   */
  reserveFree(bytes: number, part = "work"): number {
    this.pool.dropSilent(Date.now());
    const room = Math.max(this.pool.roomFor(this.claim), this.lightBytes);
    const granted = room >= this.pool.largest ? bytes : Math.max(0, Math.min(bytes, room - this.besides(part)));
    this.hold(part, granted);
    return granted;
  }

  /** Replaces all of the parts by memory that is in use already, so it does not wait. */
  keepOnly(bytes: number): void {
    this.parts = {};
    if (bytes > this.lightBytes) this.hold("kept", bytes);
    else this.release();
  }

  release(): void {
    if (this.pulse === undefined) return;
    clearInterval(this.pulse);
    this.pulse = undefined;
    this.pool.remove(this.claim);
  }

  /** What the other parts of the work have reserved. */
  besides(part: string): number {
    return Object.entries(this.parts).reduce((sum, [name, bytes]) => (name === part ? sum : sum + bytes), 0);
  }

  private hold(part: string, bytes: number): void {
    this.parts[part] = bytes;
    const total = Math.min(this.besides(part) + bytes, this.pool.largest);
    if (total <= this.lightBytes) {
      this.release();
    } else {
      this.showLife();
      this.pool.grant(this.claim, total);
    }
  }

  private showLife(): void {
    this.claim.silence = 0;
    this.pulse ??= setInterval(() => {
      this.claim.silence = 0;
    }, CHECK_MS);
  }

  private async waitFor(total: number): Promise<void> {
    const { pool, claim } = this;
    const deadline = Date.now() + WAIT_MS;
    this.showLife();
    pool.enqueue(claim, total);
    while (total > pool.roomFor(claim)) {
      if (Date.now() > deadline || pool.isInTheWay(claim)) {
        if (claim.held > 0) pool.grant(claim, claim.held);
        else this.release();
        throw new BusyError();
      }
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      pool.dropSilent(Date.now());
    }
  }
}
