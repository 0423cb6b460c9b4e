import { inPieces, type Source } from "../../formats/table/source.ts";
import { MB } from "../../values/bytes.ts";

// Each range is fetched whole, so no connection stays open while the rows before it are stored.
const RANGE_BYTES = MB;
const PIECE_BYTES = 64 * 1024;

export function storedSource(bucket: R2Bucket, key: string, size: number): Source {
  return {
    size,
    async *read(offset, length) {
      const end = Math.min(offset + length, size);
      for (let start = offset; start < end; start += RANGE_BYTES) {
        const object = await bucket.get(key, { range: { offset: start, length: Math.min(RANGE_BYTES, end - start) } });
        if (!object) throw new Error(`An uploaded file is missing from the bucket: ${key}`);
        yield* inPieces(new Uint8Array(await object.arrayBuffer()), PIECE_BYTES);
      }
    },
  };
}
