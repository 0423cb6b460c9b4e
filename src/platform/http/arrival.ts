import { MB } from "../../values/bytes.ts";
import { AppError } from "../../values/errors.ts";
import { Reservation } from "../memory/budget.ts";
import { Pool } from "../memory/pool.ts";

/** A body of this size costs too little to count. It is also all that a route without a key takes as JSON. */
export const SMALL_BODY_BYTES = 64 * 1024;
const MAX_BODY_BYTES = 10 * MB;

// Bytes on their way in wait for a client, so they are kept apart from the budget for heavy work. Those of callers who
// are not known yet are apart again, so that a stranger can keep nothing from a customer.
const POOLS = {
  known: new Pool(2 * MAX_BODY_BYTES),
  stranger: new Pool(MAX_BODY_BYTES),
  /** A body that another route has made, and has reserved for. */
  inside: new Pool(Number.POSITIVE_INFINITY),
};

type Sender = keyof typeof POOLS;

/** Room for a body while it arrives. The caller releases it. */
export const arrivalRoom = (sender: Sender): Reservation => new Reservation(POOLS[sender], SMALL_BODY_BYTES);

const PACE_SECONDS = 30;
const PACE_BYTES = 64 * 1024;

/** A body's chunks. A client that all but stops is refused, since it holds room that others wait for. */
export async function* paced(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = body.getReader();
  let [arrived, isWaiting, isStalled] = [0, false, false];
  const watch = setInterval(() => {
    isStalled = isWaiting && arrived < PACE_BYTES;
    arrived = 0;
    if (isStalled) reader.cancel().catch(() => {});
  }, PACE_SECONDS * 1000);
  try {
    for (;;) {
      isWaiting = true;
      const { done, value } = await reader.read().catch(() => ({ done: undefined, value: undefined }));
      isWaiting = false;
      if (isStalled) {
        const message = `The request body arrived at less than ${PACE_BYTES / 1024} KB in ${PACE_SECONDS} seconds.`;
        throw new AppError(400, "INVALID_REQUEST", message);
      }
      if (done) return;
      if (!value) throw new AppError(400, "INVALID_REQUEST", "The request body did not arrive whole.");
      arrived += value.length;
      yield value;
    }
  } finally {
    clearInterval(watch);
    reader.releaseLock();
  }
}

export function bodyTooLarge(limitBytes: number): AppError {
  const size = limitBytes < MB ? `${limitBytes / 1024} KB` : `${limitBytes / MB} MB`;
  return new AppError(413, "PAYLOAD_TOO_LARGE", `The request body is larger than ${size}.`, {
    details: { limitBytes },
  });
}

/** A request's body, read in steps, so that little of it is held before there is room. `close` must follow. */
export class Arrival {
  /** What the client declares, or else the limit. */
  readonly size: number;
  /** All of it, once it has arrived. */
  bytes?: Uint8Array;
  private readonly isDeclared: boolean;
  private chunks?: AsyncGenerator<Uint8Array>;
  private early: Uint8Array[] = [];
  private room?: Reservation;

  constructor(
    private readonly request: Request,
    private readonly limit = MAX_BODY_BYTES,
  ) {
    const declared = request.headers.get("content-length");
    this.isDeclared = declared !== null;
    this.size = declared === null ? limit : Number(declared);
  }

  /** Reads the body if it is small. */
  async readSmall(): Promise<Uint8Array | undefined> {
    if (this.size > this.limit) throw bodyTooLarge(this.limit);
    if (this.bytes || this.chunks) return this.bytes;
    if (!this.request.body || (this.isDeclared && this.size <= SMALL_BODY_BYTES)) {
      this.bytes = new Uint8Array(await this.request.arrayBuffer());
      return this.bytes;
    }
    this.chunks = paced(this.request.body);
    for (let size = 0; !this.isDeclared && size <= SMALL_BODY_BYTES; ) {
      const { done, value } = await this.chunks.next();
      if (done) return this.readRest(size);
      this.early.push(value);
      size += value.length;
    }
    return undefined;
  }

  /** Reads the body if there is room at once. */
  async readIfFree(sender: Sender): Promise<Uint8Array | undefined> {
    if (await this.readSmall()) return this.bytes;
    this.room = arrivalRoom(sender);
    if (this.room.reserveFree(this.size) === this.size) return this.readRest(this.size);
    this.room.release();
    return undefined;
  }

  /** Reads the body, after a short wait for room if need be. */
  async read(sender: Sender): Promise<Uint8Array> {
    const bytes = await this.readSmall();
    if (bytes) return bytes;
    this.room = arrivalRoom(sender);
    await this.room.reserve(this.size);
    return this.readRest(this.size);
  }

  /** Lets go of the bytes and their room, and leaves what is unread to be drained. */
  async close(): Promise<void> {
    this.bytes = undefined;
    this.room?.release();
    await this.chunks?.return(undefined);
  }

  private async readRest(capacity: number): Promise<Uint8Array> {
    const all = new Uint8Array(capacity);
    let size = 0;
    const add = (chunk: Uint8Array): void => {
      if (size + chunk.length > capacity) throw bodyTooLarge(this.limit);
      all.set(chunk, size);
      size += chunk.length;
    };
    for (const chunk of this.early.splice(0)) add(chunk);
    for await (const chunk of this.chunks ?? []) add(chunk);
    this.bytes = all.subarray(0, size);
    return this.bytes;
  }
}

/** The bytes of a body that is not JSON, or whose signature must be checked first. */
export async function readBytes(request: Request, sender: Sender, limit?: number): Promise<Uint8Array> {
  const arrival = new Arrival(request, limit);
  try {
    return await arrival.read(sender);
  } finally {
    await arrival.close();
  }
}
