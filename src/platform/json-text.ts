import { Buffer } from "node:buffer";

const ITEMS_PER_PIECE = 25;
// Deep enough for a list in a request's body, inside what is hashed with it.
const LIST_DEPTH = 2;
const BLOCK_CHARS = 256 * 1024;

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function holdsLongList(value: unknown, depth: number): boolean {
  if (Array.isArray(value)) return value.length > ITEMS_PER_PIECE;
  return depth > 0 && isPlainObject(value) && Object.values(value).some((child) => holdsLongList(child, depth - 1));
}

/** A way to write JSON, and the order in which it writes an object's fields. */
export interface JsonWriter {
  write(value: unknown): string;
  keysOf(value: object): string[];
}

/** What `writer` makes of `value`, with a long list taken a few items at a time, so that no one string holds it. */
export function* jsonPieces(value: unknown, writer: JsonWriter, depth = LIST_DEPTH): Generator<string> {
  if (!holdsLongList(value, depth)) {
    yield writer.write(value);
  } else if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at += ITEMS_PER_PIECE) {
      yield `${at === 0 ? "[" : ","}${writer.write(value.slice(at, at + ITEMS_PER_PIECE)).slice(1, -1)}`;
    }
    yield "]";
  } else if (isPlainObject(value)) {
    const keys = writer.keysOf(value).filter((key) => value[key] !== undefined);
    for (const [at, key] of keys.entries()) {
      yield `${at === 0 ? "{" : ","}${JSON.stringify(key)}:`;
      yield* jsonPieces(value[key], writer, depth - 1);
    }
    yield "}";
  }
}

/** JSON in blocks of UTF-8. As a string, one character outside Latin-1 would double the size of all of it. */
export class LargeJson {
  constructor(readonly blocks: Buffer[]) {}

  get byteLength(): number {
    return this.blocks.reduce((sum, block) => sum + block.length, 0);
  }

  toString(): string {
    return Buffer.concat(this.blocks).toString();
  }

  /** How a Postgres driver sends it as a parameter. */
  toPostgres(): string {
    return this.toString();
  }
}

export type JsonText = string | LargeJson;

const PLAIN: JsonWriter = { write: (value) => JSON.stringify(value), keysOf: Object.keys };

/** `JSON.stringify` for a value that may be large. */
export function jsonText(value: unknown): JsonText {
  if (!holdsLongList(value, LIST_DEPTH)) return JSON.stringify(value);
  const blocks: Buffer[] = [];
  let pending = "";
  for (const piece of jsonPieces(value, PLAIN)) {
    pending += piece;
    if (pending.length < BLOCK_CHARS) continue;
    blocks.push(Buffer.from(pending));
    pending = "";
  }
  return blocks.length === 0 ? pending : new LargeJson([...blocks, Buffer.from(pending)]);
}
