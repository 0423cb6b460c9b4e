import { Buffer } from "node:buffer";

// What V8 keeps for each part of parsed JSON, in bytes, rounded up.
const SLOT = 4;
const CONTAINER = 32;
const STRING = 16;
const BOXED_NUMBER = 12;
/** Objects share a description of their fields only if those have the same names in the same order. */
const NEW_SHAPE = 140;
/** An object with more fields than this is a hash table, and has no shape. */
const MAX_SHAPED_FIELDS = 127;
const TABLE_ENTRY = 36;
/** A name that starts with a digit may become an index into a sparse array. */
const INDEX_ENTRY = 100;

const SHAPE_BITS = 23;
// Deeper JSON is refused once it has been parsed, so its shapes need not be told apart.
const LEVELS = 64;

const [QUOTE, BACKSLASH, COLON, COMMA] = Buffer.from('"\\:,');
const [OPEN_OBJECT, OPEN_ARRAY, CLOSE_OBJECT, CLOSE_ARRAY] = Buffer.from("{[}]");
const [ZERO = 0, NINE = 0, MINUS, SPACE = 0] = Buffer.from("09- ");

export interface JsonWeight {
  /** About how much of the heap the parsed value takes. */
  weight: number;
  /** The value of the top-level field that was asked for, as it is written, if that is a string. */
  field?: Uint8Array;
}

/**
 * Weighs UTF-8 JSON without parsing it: 10 MB of `{},` would take more than the whole heap. It does not check the
 * syntax, and it stops once the weight is past `limit`.
 */
export function weighJson(bytes: Uint8Array, limit: number, fieldName = ""): JsonWeight {
  const wanted = Buffer.from(JSON.stringify(fieldName));
  const seen = new Uint8Array(2 ** SHAPE_BITS / 8);
  const isNew = (hash: number): boolean => {
    const bit = Math.imul(hash, 0x9e3779b1) >>> (32 - SHAPE_BITS);
    const byte = seen[bit >>> 3] as number;
    seen[bit >>> 3] = byte | (1 << (bit & 7));
    return seen[bit >>> 3] !== byte;
  };
  // For each open object: the hash of its names so far, their number, and what its new shapes weigh.
  const [shapes, counts, shapeWeights] = [new Int32Array(LEVELS), new Int32Array(LEVELS), new Int32Array(LEVELS)];
  let [weight, depth, isWanted] = [0, 0, false];
  let field: Uint8Array | undefined;

  function weighName(start: number, end: number): number {
    const level = depth & (LEVELS - 1);
    let hash = 0x811c9dc5;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (bytes[at] as number), 0x01000193);
    const first = bytes[start + 1] as number;
    const own = (isNew(hash) ? STRING + 2 * (end - start) : 0) + (first >= ZERO && first <= NINE ? INDEX_ENTRY : 0);
    const count = (counts[level] as number) + 1;
    const ofShapes = shapeWeights[level] as number;
    counts[level] = count;
    if (count === MAX_SHAPED_FIELDS + 1) return own + count * TABLE_ENTRY - ofShapes;
    if (count > MAX_SHAPED_FIELDS) return own + TABLE_ENTRY;
    const shape = Math.imul((shapes[level] as number) + count, 0x85ebca6b) ^ hash;
    shapes[level] = shape;
    if (!isNew(shape)) return own;
    shapeWeights[level] = ofShapes + NEW_SHAPE;
    return own + NEW_SHAPE;
  }

  for (let at = 0; at < bytes.length && weight <= limit; ) {
    const start = at;
    const byte = bytes[at++] as number;
    if (byte === QUOTE) {
      let isWide = false;
      for (; at < bytes.length && bytes[at] !== QUOTE; at++) {
        if (bytes[at] === BACKSLASH) isWide = bytes[++at] === 0x75 || isWide;
        // Latin-1 ends at C3 BF.
        else if ((bytes[at] as number) > 0xc3) isWide = true;
      }
      const end = ++at;
      while ((bytes[at] as number) <= SPACE) at++;
      if (bytes[at] === COLON) {
        weight += weighName(start, end);
        isWanted = depth === 1 && wanted.equals(bytes.subarray(start, end));
      } else {
        weight += STRING + (end - start) * (isWide ? 2 : 1);
        if (isWanted && depth === 1) field = bytes.subarray(start, end);
      }
    } else if (byte === COMMA) {
      weight += SLOT;
    } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      weight += CONTAINER + SLOT;
      const level = ++depth & (LEVELS - 1);
      shapes[level] = counts[level] = shapeWeights[level] = 0;
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
      depth--;
    } else if (byte === MINUS || (byte >= ZERO && byte <= NINE)) {
      while ((bytes[at] as number) >= ZERO && (bytes[at] as number) <= NINE) at++;
      const isSmall =
        at - start < 10 && byte !== MINUS && bytes[at] !== 0x2e && ((bytes[at] as number) | 0x20) !== 0x65;
      if (isSmall) continue;
      weight += BOXED_NUMBER;
      while (at < bytes.length && bytes[at] !== COMMA && bytes[at] !== CLOSE_OBJECT && bytes[at] !== CLOSE_ARRAY) at++;
    }
  }
  return { weight, field };
}
