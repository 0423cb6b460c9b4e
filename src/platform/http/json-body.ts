import { Buffer } from "node:buffer";
import { AppError, invalidField } from "../../values/errors.ts";

const MAX_JSON_BYTES = 10 * 1024 * 1024;
// Room for 16 levels of metadata inside any request, and safe for recursion.
const MAX_LEVELS = 32;
// More than any map in a request needs, and few enough to report a fault in each.
const MAX_FIELDS = 10_000;

function tooLarge(): AppError {
  return new AppError(413, "PAYLOAD_TOO_LARGE", "The request body is larger than 10 MB.", {
    details: { limitBytes: MAX_JSON_BYTES },
  });
}

export async function readBytes(request: Request): Promise<Uint8Array> {
  const declared = request.headers.get("content-length");
  if (Number(declared) > MAX_JSON_BYTES) throw tooLarge();
  if (declared !== null) return new Uint8Array(await request.arrayBuffer());
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > MAX_JSON_BYTES) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Windows tools write a byte-order mark, and PowerShell writes UTF-16. The decoder drops the mark. */
function decode(bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: false }).decode(bytes);
  } catch {
    throw new AppError(
      400,
      "INVALID_REQUEST",
      "Request body must be JSON in UTF-8; it holds bytes of another encoding.",
    );
  }
}

/** Reads JSON whatever the content type says. An empty body gives `undefined`. */
export async function readJsonBody(request: Request): Promise<unknown> {
  const text = decode(await readBytes(request));
  if (text.trim() === "") return undefined;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const position = /at position \d+/.exec(String(error))?.[0];
    throw new AppError(
      400,
      "INVALID_REQUEST",
      `Request body must be valid JSON${position ? ` (error ${position})` : ""}.`,
    );
  }
  checkStorable(value);
  return value;
}

/** Refuses what Postgres cannot store or would alter, wherever it is in the input. */
export function checkStorable(value: unknown, path: (string | number)[] = []): void {
  const refuse = (message: string): AppError => invalidField(path.join(".").toWellFormed(), message);
  if (typeof value === "string") {
    if (value.includes("\0")) throw refuse("Text must not contain a NUL character.");
    if (!value.isWellFormed()) throw refuse("Text must not contain half of a surrogate pair.");
  } else if (typeof value === "number") {
    if (!Number.isFinite(value)) throw refuse("The number is too large.");
  } else if (typeof value === "object" && value !== null) {
    if (path.length >= MAX_LEVELS) throw refuse(`JSON is limited to ${MAX_LEVELS} levels.`);
    const fields = Array.isArray(value) ? undefined : Object.entries(value);
    if (fields && fields.length > MAX_FIELDS) throw refuse(`An object is limited to ${MAX_FIELDS} fields.`);
    for (const [key, child] of fields ?? (value as unknown[]).entries()) {
      checkStorable(key, path);
      path.push(key);
      checkStorable(child, path);
      path.pop();
    }
  }
}
