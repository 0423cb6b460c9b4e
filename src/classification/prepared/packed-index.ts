import { Buffer } from "node:buffer";
import { deflateSync, inflateSync } from "node:zlib";
import type { IndexParts, Texts } from "./build-index.ts";

// Opening an index runs no loop over its lines or words, since a new isolate would have to interpret that loop.

const TEXTS_PER_BLOCK = 128;

const squeeze = (content: string | Int16Array | Int32Array): string => deflateSync(content).toString("base64");
const expand = (base64: string): Buffer => inflateSync(Buffer.from(base64, "base64"));
/** A copy, since a Buffer may start anywhere in a larger one. */
const bytesOf = (base64: string): ArrayBuffer => new Uint8Array(expand(base64)).buffer;

/** The descriptions are a third of the index, and one item needs few of them. */
function packTexts(texts: Texts): string[] {
  const blocks = [];
  for (let start = 0; start < texts.length; start += TEXTS_PER_BLOCK) {
    const length = Math.min(TEXTS_PER_BLOCK, texts.length - start);
    blocks.push(squeeze(JSON.stringify(Array.from({ length }, (_, at) => texts.at(start + at)))));
  }
  return [String(texts.length), ...blocks];
}

function openTexts([length, ...fields]: string[]): Texts {
  // As slices of the packed index, they would keep all of it in memory.
  const blocks = fields.map((base64) => Buffer.from(base64, "base64"));
  const opened: string[][] = new Array(blocks.length);
  return {
    length: Number(length),
    at(position) {
      const block = Math.floor(position / TEXTS_PER_BLOCK);
      const packed = blocks[block];
      if (packed) opened[block] ??= JSON.parse(inflateSync(packed).toString());
      return opened[block]?.[position % TEXTS_PER_BLOCK];
    },
  };
}

const READERS = {
  int16: ([packed = ""]: string[]) => new Int32Array(new Int16Array(bytesOf(packed))),
  int32: ([packed = ""]: string[]) => new Int32Array(bytesOf(packed)),
  // JSON.parse takes several times as long over short strings, since it interns them.
  words: ([length, packed = ""]: string[]) => expand(packed).toString().split(" ", Number(length)),
  texts: openTexts,
};

type Encoding = keyof typeof READERS;

function encode(part: Int32Array | string[]): [Encoding, ...string[]] {
  if (Array.isArray(part)) return ["words", String(part.length), squeeze(part.join(" "))];
  const narrow = new Int16Array(part);
  return narrow.every((each, at) => each === part[at]) ? ["int16", squeeze(narrow)] : ["int32", squeeze(part)];
}

/** The parts as one text for the database: for each, its name, its encoding and its fields. */
export function packIndex({ texts, ...others }: IndexParts): string {
  const parts = Object.entries(others).map(([name, part]) => [name, ...encode(part)]);
  return [["texts", "texts", ...packTexts(texts)], ...parts].map((fields) => fields.join(":")).join(" ");
}

export function unpackIndex(packed: string): IndexParts {
  const parts = packed.split(" ").map((part) => {
    const [name, encoding, ...fields] = part.split(":");
    return [name, READERS[encoding as Encoding](fields)];
  });
  return Object.fromEntries(parts);
}
