import { createHash } from "node:crypto";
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

/** Joins small strings before they are encoded, so that a large document never exists as one string. */
function* toBlocks(content: FileContent): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let pending = "";
  for (const part of content) {
    if (typeof part === "string") pending += part;
    if (typeof part === "string" && pending.length < BLOCK_CHARS) continue;
    yield encoder.encode(pending);
    pending = "";
    if (typeof part !== "string") yield part;
  }
  yield encoder.encode(pending);
}

/** Stores a file under its hash, so that a task that runs twice cannot replace bytes already recorded. */
export async function storeFile(services: Services, folder: string, content: FileContent): Promise<StoredFile> {
  const hash = createHash("sha256");
  const blocks = [...toBlocks(content)];
  for (const block of blocks) hash.update(block);
  const sha256 = hash.digest("hex");
  const blob = new Blob(blocks.splice(0));
  const key = `${folder}/${sha256}`;
  await services.files.put(key, blob, { sha256 });
  return { key, sha256, sizeBytes: blob.size };
}

export async function openFile(services: Services, key: string): Promise<R2ObjectBody> {
  const object = await services.files.get(key);
  if (!object) throw new Error(`A recorded file is missing from the bucket: ${key}`);
  return object;
}

/** A download. The policy keeps a stored HTML document from running anything on this origin. */
export async function serveFile(
  services: Services,
  key: string,
  filename: string,
  contentType: string,
): Promise<Response> {
  const object = await openFile(services, key);
  const disposition = /^(text\/html|application\/pdf)/.test(contentType) ? "inline" : "attachment";
  return new Response(object.body, {
    headers: {
      "Content-Type": contentType,
      "Content-Disposition": `${disposition}; filename="${filename.replace(/[^\w.-]/g, "_")}"`,
      "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'",
      "Cache-Control": "private, no-store",
    },
  });
}
