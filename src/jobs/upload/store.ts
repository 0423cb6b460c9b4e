import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import type { StoredFile } from "../../platform/files.ts";
import { MB } from "../../values/bytes.ts";

// R2 takes a stream only with its length, which a form does not state. Parts must be equal, and at least this large.
export const PART_BYTES = 5 * MB;

/** Stores a stream of unknown length while holding one part of it. If the stream fails, nothing is left behind. */
export async function storeStream(
  bucket: R2Bucket,
  key: string,
  stream: AsyncIterable<Uint8Array>,
): Promise<StoredFile> {
  const hash = createHash("sha256");
  const parts: R2UploadedPart[] = [];
  let upload: R2MultipartUpload | undefined;
  let pending: Uint8Array[] = [];
  let sizeBytes = 0;
  const pendingBytes = (): number => sizeBytes - parts.length * PART_BYTES;
  try {
    for await (const chunk of stream) {
      hash.update(chunk);
      pending.push(chunk);
      sizeBytes += chunk.length;
      while (pendingBytes() > PART_BYTES) {
        const bytes = Buffer.concat(pending);
        pending = [new Uint8Array(bytes.subarray(PART_BYTES))];
        upload ??= await bucket.createMultipartUpload(key);
        parts.push(await upload.uploadPart(parts.length + 1, bytes.subarray(0, PART_BYTES)));
      }
    }
    const rest = Buffer.concat(pending);
    if (upload) await upload.complete([...parts, await upload.uploadPart(parts.length + 1, rest)]);
    else await bucket.put(key, rest);
  } catch (error) {
    await upload?.abort();
    throw error;
  }
  return { key, sha256: hash.digest("hex"), sizeBytes };
}
