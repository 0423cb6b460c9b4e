import { Buffer } from "node:buffer";
import { MB } from "../../values/bytes.ts";
import { AppError, invalidField } from "../../values/errors.ts";
import { LIGHT_BYTES, type Reservation } from "../memory/budget.ts";
import { type JsonWeight, weighJson } from "../memory/json-weight.ts";
import { parseJsonOrNull } from "../outside.ts";
import { Arrival, SMALL_BODY_BYTES } from "./arrival.ts";

// Twice what 10 MB of order lines weigh.
const MAX_WEIGHT = 36 * MB;
// Room for 16 levels of metadata inside any request, and safe for recursion.
const MAX_LEVELS = 32;
// More than any map in a request needs, and few enough to report a fault in each.
const MAX_FIELDS = 10_000;

const KEY_FIELD = "idempotencyKey";

/** Windows tools write a byte-order mark, and PowerShell writes UTF-16. */
function encodingOf(bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  return mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
}

/** The decoder drops the mark. */
function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true, ignoreBOM: false }).decode(bytes);
  } catch {
    throw new AppError(
      400,
      "INVALID_REQUEST",
      "Request body must be JSON in UTF-8; it holds bytes of another encoding.",
    );
  }
}

function parse(bytes: Uint8Array): unknown {
  const text = decode(bytes);
  if (text.trim() === "") return undefined;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const position = /at position \d+/.exec(String(error))?.[0];
    throw new AppError(
      400,
      "INVALID_REQUEST",
      `Request body must be valid JSON${position ? ` (error ${position})` : ""}.`,
    );
  }
  checkStorable(value);
  return value;
}

function tooHeavy(limitBytes: number): AppError {
  const message = `The request body has so many objects and fields that it would take more than ${limitBytes / MB} MB once read. Send less at a time.`;
  return new AppError(413, "PAYLOAD_TOO_LARGE", message, { details: { limitBytes } });
}

interface Options {
  /** The most bytes that it may have. */
  limit?: number;
  /** The most that it may weigh once parsed. */
  maxWeight?: number;
  /** Another route has made it, so it waits for no client. */
  isInside?: boolean;
}

/**
 * A body that is read as JSON whatever its content type says. A large one is parsed only for a known caller, and only
 * once the memory for it is reserved. `close` must follow.
 */
export class JsonBody {
  private readonly arrival: Arrival;
  private readonly maxWeight: number;
  private readonly isInside: boolean;
  private weighed?: JsonWeight;
  private outcome?: { value: unknown } | { fault: unknown };

  constructor(request: Request, { limit, maxWeight = MAX_WEIGHT, isInside = false }: Options = {}) {
    this.arrival = new Arrival(request, limit);
    this.maxWeight = maxWeight;
    this.isInside = isInside;
  }

  /**
   * What can be had before the caller is known: a body that costs next to nothing to parse, or else just its
   * idempotency key. `orLarge` lets it look into a large one if there is room. Faults are kept for `read`.
   */
  async glance(orLarge: boolean): Promise<unknown> {
    try {
      const bytes = await (orLarge
        ? this.arrival.readIfFree(this.isInside ? "inside" : "stranger")
        : this.arrival.readSmall());
      if (!bytes) return undefined;
      if (bytes.length <= SMALL_BODY_BYTES || this.costOf(bytes) <= LIGHT_BYTES) {
        this.outcome = { value: parse(bytes) };
        return this.outcome.value;
      }
      const key = this.weighed?.field;
      return key && key.length <= SMALL_BODY_BYTES ? { [KEY_FIELD]: storableIn(key) } : undefined;
    } catch (fault) {
      this.outcome = { fault };
      return undefined;
    }
  }

  /** For a known caller. An empty body gives `undefined`. */
  async read(memory: Reservation, part = "body"): Promise<unknown> {
    try {
      if (this.outcome && "fault" in this.outcome) throw this.outcome.fault;
      if (this.outcome) return this.outcome.value;
      const bytes = await this.arrival.read(this.isInside ? "inside" : "known");
      if (bytes.length > SMALL_BODY_BYTES) await memory.reserve(this.costOf(bytes), part);
      return parse(bytes);
    } finally {
      await this.close();
    }
  }

  close(): Promise<void> {
    this.weighed = undefined;
    return this.arrival.close();
  }

  /** A body is parsed and copied by its schema, and then is written out for the database and for the answer. */
  private costOf(bytes: Uint8Array): number {
    const inUtf8 = (): Uint8Array => (encodingOf(bytes) === "utf-8" ? bytes : Buffer.from(decode(bytes)));
    this.weighed ??= weighJson(inUtf8(), this.maxWeight, KEY_FIELD);
    if (this.weighed.weight > this.maxWeight) throw tooHeavy(this.maxWeight);
    return 2 * this.weighed.weight + 3 * bytes.length;
  }
}

function storableIn(json: Uint8Array): unknown {
  const value = parseJsonOrNull(decode(json));
  checkStorable(value, [KEY_FIELD]);
  return value;
}

type Path = (string | number)[];

const unstorable = (path: Path, message: string): AppError => invalidField(path.join(".").toWellFormed(), message);

/** Refuses what Postgres cannot store or would alter, wherever it is in the input. */
export function checkStorable(value: unknown, path: Path = []): void {
  if (typeof value === "string") {
    if (value.includes("\0")) throw unstorable(path, "Text must not contain a NUL character.");
    if (!value.isWellFormed()) throw unstorable(path, "Text must not contain half of a surrogate pair.");
  } else if (typeof value === "number") {
    if (!Number.isFinite(value)) throw unstorable(path, "The number is too large.");
  } else if (typeof value === "object" && value !== null) {
    if (path.length >= MAX_LEVELS) throw unstorable(path, `JSON is limited to ${MAX_LEVELS} levels.`);
    const names = Array.isArray(value) ? undefined : Object.keys(value);
    if (names && names.length > MAX_FIELDS) throw unstorable(path, `An object is limited to ${MAX_FIELDS} fields.`);
    const { length } = names ?? (value as unknown[]);
    for (let at = 0; at < length; at++) {
      const key = names?.[at] ?? at;
      if (names) checkStorable(key, path);
      path.push(key);
      checkStorable((value as Record<string | number, unknown>)[key], path);
      path.pop();
    }
  }
}
