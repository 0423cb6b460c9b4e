import { LRUCache } from "lru-cache";
import { type Connection, connectionOn, type Database } from "../db/client.ts";
import { wasRolledBack } from "../db/errors.ts";
import { callQuery, callText, type Result, type Trip } from "../db/trips.ts";
import type { IdempotencySlot } from "../idempotency/records.ts";
import { type Admission, admit, admitted, type Caller, type Counted, type Standing } from "./admit.ts";
import type { Credential } from "./credentials.ts";
import { type Bucket, enforceRate, type RateUsage, WINDOW_SECONDS } from "./rate-limit.ts";

// Who was last admitted with each credential. It only lets a load start early: the database confirms it every time.
const recent = new LRUCache<string, Standing>({ max: 1000 });

/** Stops a handler that began for a caller who has changed since, or whose request has its answer already. */
class Overtaken extends Error {}

/** The admission of one request, which happens once, and before the request learns anything from the database. */
export class Admittance {
  private readonly name: string;
  private readonly remembered?: Standing;
  private outcome?: Promise<Admission>;

  constructor(
    private readonly db: Database,
    private readonly credential: Credential,
    private readonly bucket: Bucket,
    private readonly slot: IdempotencySlot | undefined,
    /** Told the count, also if it refuses the request. */
    private readonly onCounted: (caller: Caller, usage: RateUsage) => void,
  ) {
    this.name = `${credential.keyHash ?? credential.keyId} ${credential.orgId ?? ""}`;
    this.remembered = recent.get(this.name);
  }

  /** Who the caller was last time, and a connection whose first trip takes the admission along. */
  expected(): (Caller & Connection) | undefined {
    const { remembered } = this;
    return remembered && { ...remembered.caller, ...connectionOn((trip) => this.carry(trip, remembered)) };
  }

  /** Admits the caller now, unless a load has done so. It throws the refusal. */
  admission(): Promise<Admission> {
    this.outcome ??= this.conclude(this.alone());
    return this.outcome;
  }

  /** Whether what was done for the expected caller stands. */
  isAsExpected({ stamp, recorded }: Admission): boolean {
    return stamp === this.remembered?.stamp && !recorded;
  }

  /** Throws unless it does. */
  async confirm(): Promise<void> {
    if (!this.isAsExpected(await this.admission())) throw new Overtaken();
  }

  private alone(): Promise<Admission> {
    return admit(this.db, this.credential, this.bucket, this.slot);
  }

  private async conclude(pending: Promise<Admission>): Promise<Admission> {
    try {
      const admission = await pending;
      const { caller, usage, stamp, accountLimit } = admission;
      this.onCounted(caller, usage);
      enforceRate(usage, caller.key.id);
      if (stamp !== this.remembered?.stamp) recent.set(this.name, { caller, stamp, accountLimit });
      return admission;
    } catch (error) {
      // So that a caller who is being refused costs no more loads.
      recent.delete(this.name);
      throw error;
    }
  }

  private async carry(trip: Trip, standing: Standing): Promise<Result[]> {
    if (this.outcome) return this.confirm().then(() => this.db.send(trip));
    const values = [
      standing.caller.key.id,
      standing.stamp,
      this.bucket,
      WINDOW_SECONDS,
      this.slot?.route,
      this.slot?.key,
    ];
    const sent = this.db.send(withReadmission(trip, values));
    this.outcome = this.conclude(
      sent.then(
        (results) => {
          const counted = readmissionIn(trip, results);
          return counted ? admitted(standing, this.bucket, counted) : this.alone();
        },
        // After any other failure the request may have been counted, and the error says nothing of the account.
        (error: unknown) => (wasRolledBack(error) ? this.alone() : Promise.reject(error)),
      ),
    );
    await this.confirm();
    return (await sent).slice(0, trip.queries.length);
  }
}

const loneCall = ({ queries }: Trip) => (queries.length === 1 && queries[0]?.isCall ? queries[0] : undefined);

/** It goes last, so that the count's row is locked only until the commit, and not for the load. */
function withReadmission(trip: Trip, values: unknown[]): Trip {
  const call = loneCall(trip);
  if (call) {
    const text = `${call.text}, ${callText("readmit_request", values, call.values.length)} as admission`;
    return { queries: [{ text, values: [...call.values, ...values] }] };
  }
  const { queries, snapshot, memory } = trip;
  // One statement is on one snapshot by itself.
  return snapshot && queries.length > 1
    ? { queries: [...queries, callQuery("readmit_in_snapshot", values)], snapshot: "writable", memory }
    : { queries: [...queries, callQuery("readmit_request", values)], memory };
}

function readmissionIn(trip: Trip, results: Result[]): Counted | null {
  const row = results.at(-1)?.rows[0];
  return (loneCall(trip) ? row?.admission : row?.result) as Counted | null;
}
