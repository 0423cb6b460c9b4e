import { createHash } from "node:crypto";
import { MB } from "../values/bytes.ts";
import { sha256 } from "./crypto.ts";
import { newId } from "./ids.ts";
import type { Services } from "./services.ts";

/** All of an account's objects share this prefix, so they can be removed with it. */
export function accountPrefix(accountId: string): string {
  return `accounts/${accountId}/`;
}

export interface StoredFile {
  key: string;
  sha256: string;
  sizeBytes: number;
}

export type FileContent = Iterable<string | Uint8Array>;

const BLOCK_CHARS = 64 * 1024;
// R2 takes a stream only with its length, or else in equal parts of at least this size.
export const PART_BYTES = 5 * MB;

/** Joins small strings before they are encoded, so that a large document never exists as one string. */
function* toBlocks(content: FileContent): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let pending = "";
  for (const part of content) {
    if (typeof part === "string") pending += part;
    if (typeof part === "string" && pending.length < BLOCK_CHARS) continue;
    if (pending) yield encoder.encode(pending);
    pending = "";
    if (typeof part !== "string") yield part;
  }
  yield encoder.encode(pending);
}

/** A file that is not stored, made as the client takes it. */
export function streamOf(content: FileContent): ReadableStream<Uint8Array> {
  const blocks = toBlocks(content);
  return new ReadableStream({
    pull(controller) {
      let block = blocks.next();
      while (!block.done && block.value.length === 0) block = blocks.next();
      if (block.done) controller.close();
      else controller.enqueue(block.value);
    },
  });
}

/** For one who stores several files in turn. */
interface Storing {
  /** Each part is gathered here, since a new buffer for each would pile up until the next full collection. */
  buffer?: Uint8Array;
  /** Awaited after each part of a large file. */
  afterPart?(): Promise<void>;
}

type Blocks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Parts of exactly PART_BYTES, and then a shorter one, which may be empty. Each is overwritten by the next. */
async function* toParts(blocks: Blocks, storing: Storing): AsyncGenerator<Uint8Array, undefined> {
  let buffer = storing.buffer ?? new Uint8Array();
  let size = 0;
  for await (let block of blocks) {
    while (block.length > 0) {
      const taken = block.subarray(0, PART_BYTES - size);
      if (size + taken.length > buffer.length) {
        const larger = new Uint8Array(Math.min(PART_BYTES, 4 * (size + taken.length)));
        larger.set(buffer.subarray(0, size));
        storing.buffer = buffer = larger;
      }
      buffer.set(taken, size);
      size += taken.length;
      block = block.subarray(taken.length);
      if (size < PART_BYTES) continue;
      yield buffer;
      size = 0;
    }
  }
  yield buffer.subarray(0, size);
}

/**
 * Stores bytes of unknown length while holding one part of them. If they fail, nothing is left behind. `keyOf` is told
 * the hash if that is known before anything is stored.
 */
export async function storeBlocks(
  files: R2Bucket,
  keyOf: (digest?: string) => string,
  blocks: Blocks,
  storing: Storing = {},
): Promise<StoredFile> {
  const parts = toParts(blocks, storing);
  const first = (await parts.next()).value ?? new Uint8Array();
  if (first.length < PART_BYTES) {
    const digest = sha256(first);
    const key = keyOf(digest);
    await files.put(key, first, { sha256: digest });
    return { key, sha256: digest, sizeBytes: first.length };
  }
  const hash = createHash("sha256");
  const uploaded: R2UploadedPart[] = [];
  let upload: R2MultipartUpload | undefined;
  try {
    upload = await files.createMultipartUpload(keyOf());
    for (let part: Uint8Array | undefined = first; part; part = (await parts.next()).value) {
      hash.update(part);
      if (part.length > 0) uploaded.push(await upload.uploadPart(uploaded.length + 1, part));
      await storing.afterPart?.();
    }
    return { key: upload.key, sha256: hash.digest("hex"), sizeBytes: (await upload.complete(uploaded)).size };
  } catch (error) {
    await Promise.allSettled([upload?.abort(), parts.return(undefined)]);
    throw error;
  }
}

/** Its key is its hash or else is new, so that a task that runs twice cannot replace bytes already recorded. */
export function storeFile(
  { files }: Services,
  folder: string,
  content: FileContent,
  storing?: Storing,
): Promise<StoredFile> {
  return storeBlocks(files, (digest) => `${folder}/${digest ?? newId("file")}`, toBlocks(content), storing);
}

export async function openFile(services: Services, key: string): Promise<R2ObjectBody> {
  const object = await services.files.get(key);
  if (!object) throw new Error(`A recorded file is missing from the bucket: ${key}`);
  return object;
}

/** The policy keeps an HTML document from running anything on this origin. */
export function downloadHeaders(filename: string, contentType: string): Record<string, string> {
  const disposition = /^(text\/html|application\/pdf)/.test(contentType) ? "inline" : "attachment";
  return {
    "Content-Type": contentType,
    "Content-Disposition": `${disposition}; filename="${filename.replace(/[^\w.-]/g, "_")}"`,
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'",
    "Cache-Control": "private, no-store",
  };
}

export async function serveFile(
  services: Services,
  key: string,
  filename: string,
  contentType: string,
): Promise<Response> {
  return new Response((await openFile(services, key)).body, { headers: downloadHeaders(filename, contentType) });
}
