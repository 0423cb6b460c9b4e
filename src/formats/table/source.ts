import { Buffer } from "node:buffer";

/** A file that can be read from any position, so that none has to fit in memory. */
export interface Source {
  size: number;
  read(offset: number, length: number): AsyncIterable<Uint8Array>;
  /** Called before a reader keeps this many bytes in memory until its end, as it does with a workbook's text. */
  reserve?(bytes: number): Promise<void>;
}

/** A row that is not empty. `number` is the one that a spreadsheet shows beside it; cells are trimmed. */
export interface Row {
  number: number;
  cells: string[];
}

/** One way to read a file: a text file with one separator, or one sheet of a workbook. */
export interface Grid {
  /** For the job's result: the format, and the encoding and separator or the sheet. */
  layout: Record<string, string | string[]>;
  /** The separator of a text file. */
  delimiter?: string;
  rows(): AsyncGenerator<Row>;
  /** How far the latest `rows()` has come, from 0 to 1. */
  progress(): number;
}

/** Bounds the memory that one row can take. */
export const MAX_ROW_CHARS = 1_000_000;

export function* inPieces(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

export async function readRange(source: Source, offset: number, length: number): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  for await (const piece of source.read(offset, length)) pieces.push(piece);
  return Buffer.concat(pieces);
}

/** The row, or nothing if all of its cells are blank. Postgres cannot store a NUL, and no one can see it. */
export function toRow(number: number, raw: string[]): Row | undefined {
  const cells = raw.map((cell) => cell.replace(/[\0\u200B\uFEFF]/g, "").trim());
  return cells.some(Boolean) ? { number, cells } : undefined;
}
