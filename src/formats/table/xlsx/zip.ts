import type { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { Inflate } from "fflate";
import { MB } from "../../../values/bytes.ts";
import { AppError } from "../../../values/errors.ts";
import { wrongFormat } from "../faults.ts";
import { inPieces, readRange, type Source } from "../source.ts";

// Zip libraries read an archive from its start or from memory. A workbook's parts are needed in another order than
// they are stored, so this reads the directory and fetches each part by its range.

export interface ZipEntry {
  offset: number;
  deflated: boolean;
  packedBytes: number;
  bytes: number;
  checksum: number;
}

const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const LOCAL_HEADER_BYTES = 30;
// Deflate can grow a piece a thousandfold.
const INFLATE_BYTES = 4096;

export function damagedWorkbook(): AppError {
  return wrongFormat("The workbook is damaged or cut short.");
}

/** Sizes and offset, in the order in which the zip64 field holds those that did not fit. */
function widen(values: number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let next = 0;
  return values.map((value) => (value === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE(at + 4 + 8 * next++)) : value));
}

function parseDirectory(tail: Buffer, tailOffset: number): Map<string, ZipEntry> {
  const [end, end64] = [tail.lastIndexOf("PK\x05\x06"), tail.lastIndexOf("PK\x06\x06")];
  if (end < 0) throw damagedWorkbook();
  const start = tail.readUInt32LE(end + 16);
  let at = (start === IN_ZIP64_FIELD ? Number(tail.readBigUInt64LE(end64 + 48)) : start) - tailOffset;
  const entries = new Map<string, ZipEntry>();
  while (tail.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + tail.readUInt16LE(at + 28);
    const extraEnd = nameEnd + tail.readUInt16LE(at + 30);
    const narrow = [24, 20, 42].map((field) => tail.readUInt32LE(at + field));
    const [bytes = 0, packedBytes = 0, offset = 0] = widen(narrow, tail.subarray(nameEnd, extraEnd));
    const name = tail.toString("utf8", at + 46, nameEnd).replaceAll("\\", "/");
    const [deflated, checksum] = [tail.readUInt16LE(at + 10) !== 0, tail.readUInt32LE(at + 16)];
    entries.set(name.toLowerCase(), { offset, deflated, packedBytes, bytes, checksum });
    at = extraEnd + tail.readUInt16LE(at + 32);
  }
  return entries;
}

/** The archive's entries by their names in lower case. */
export async function readDirectory(source: Source): Promise<Map<string, ZipEntry>> {
  const tailOffset = Math.max(0, source.size - MB);
  const tail = await readRange(source, tailOffset, MB);
  try {
    return parseDirectory(tail, tailOffset);
  } catch (error) {
    throw error instanceof AppError ? error : damagedWorkbook();
  }
}

/** An entry's bytes. It stops at the size that the directory states, which is the one checked against the limits. */
export async function* unpack(source: Source, entry: ZipEntry): AsyncGenerator<Uint8Array> {
  const header = await readRange(source, entry.offset, LOCAL_HEADER_BYTES);
  if (header.length < LOCAL_HEADER_BYTES) throw damagedWorkbook();
  const start = entry.offset + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
  const output: Uint8Array[] = [];
  const inflate = entry.deflated ? new Inflate((bytes) => output.push(bytes)) : output;
  let [total, checksum] = [0, 0];
  for await (const packed of source.read(start, entry.packedBytes)) {
    for (const piece of inPieces(packed, INFLATE_BYTES)) {
      try {
        inflate.push(piece);
      } catch {
        throw damagedWorkbook();
      }
      for (const bytes of output.splice(0)) {
        total += bytes.length;
        if (total > entry.bytes) throw damagedWorkbook();
        if (bytes.length > 0) checksum = crc32(bytes, checksum);
        yield* inPieces(bytes, 16 * INFLATE_BYTES);
      }
    }
  }
  // A changed byte often still unpacks, to another digit.
  if (total !== entry.bytes || checksum !== entry.checksum) throw damagedWorkbook();
}
