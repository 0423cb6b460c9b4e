import { Buffer } from "node:buffer";
import { deflateSync, inflateSync } from "node:zlib";
import type { IndexParts } from "./build-index.ts";

type Part = IndexParts[keyof IndexParts];

/** Each is native work, with no loop in JavaScript, which a new isolate would have to interpret. */
const READERS = {
  // The copy starts on a multiple of four, which a Buffer need not.
  numbers: (bytes: Buffer): Part => new Int32Array(new Uint8Array(bytes).buffer),
  // JSON.parse takes several times as long over short strings, since it interns them.
  words: (bytes: Buffer): Part => bytes.toString().split(" "),
  json: (bytes: Buffer): Part => JSON.parse(bytes.toString()),
};

type Encoding = keyof typeof READERS;

function encode(part: Part): [Encoding, string | Int32Array] {
  if (!Array.isArray(part)) return ["numbers", part];
  const areWords = part.length > 0 && part.every((each) => !each.includes(" "));
  return areWords ? ["words", part.join(" ")] : ["json", JSON.stringify(part)];
}

/** The parts as one text for the database. */
export function packIndex(parts: IndexParts): string {
  const packed = Object.entries(parts).map(([name, part]) => {
    const [encoding, content] = encode(part);
    return [name, encoding, deflateSync(content).toString("base64")].join(":");
  });
  return packed.join(" ");
}

export function unpackIndex(packed: string): IndexParts {
  const parts = packed.split(" ").map((part) => {
    const [name, encoding, base64 = ""] = part.split(":");
    return [name, READERS[encoding as Encoding](inflateSync(Buffer.from(base64, "base64")))];
  });
  return Object.fromEntries(parts);
}
