import { inPieces } from "../../src/formats/table/source.ts";
import { openTable } from "../../src/formats/table/table.ts";

/** A table from text or bytes that arrive in pieces of this size. */
export function open(content, pieceBytes = 4096, options = {}) {
  const bytes = Buffer.from(content);
  const source = {
    size: bytes.length,
    async *read(offset, length) {
      yield* inPieces(bytes.subarray(offset, offset + length), pieceBytes);
    },
  };
  return openTable(source, options);
}

export const rowsOf = async (...args) => Array.fromAsync((await open(...args)).rows());

export const cellsOf = async (...args) => (await rowsOf(...args)).map(({ cells }) => cells);
