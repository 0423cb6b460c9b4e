import { Buffer } from "node:buffer";
import { AppError } from "../../values/errors.ts";
import type { Reservation } from "../memory/budget.ts";
import { bodyTooLarge, readBytes } from "./arrival.ts";
import { checkStorable } from "./json-body.ts";

// A page shows what was typed again, escaped, beside its faults.
const MAX_TEXT_BYTES = 256 * 1024;
const MAX_FIELDS = 1000;

export interface PostedForm {
  fields: Record<string, string>;
  /** Absent if none was chosen. */
  file?: Uint8Array;
}

interface Posting {
  request: Request;
  memory: Reservation;
}

/** Counted before they are parsed, since each costs far more than its bytes. */
function checkFieldCount(bytes: Uint8Array, separator: string): void {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = buffer.indexOf(separator), count = 0; at >= 0; at = buffer.indexOf(separator, at + 1)) {
    if (++count > MAX_FIELDS)
      throw new AppError(413, "PAYLOAD_TOO_LARGE", `A form is limited to ${MAX_FIELDS} fields.`);
  }
}

async function entriesOf({ request, memory }: Posting): Promise<[string, string | File][]> {
  const type = request.headers.get("content-type") ?? "";
  if (!/^multipart\/form-data/i.test(type)) {
    const bytes = await readBytes(request, "known", MAX_TEXT_BYTES);
    checkFieldCount(bytes, "&");
    return [...new URLSearchParams(new TextDecoder().decode(bytes))];
  }
  const bytes = await readBytes(request, "known");
  for (const [, boundary] of type.matchAll(/boundary="?([^";\\]+)/gi)) checkFieldCount(bytes, `--${boundary?.trim()}`);
  await memory.reserve(4 * bytes.length, "body");
  const parts = await new Response(bytes, { headers: { "content-type": type } }).formData().catch(() => {
    throw new AppError(400, "INVALID_REQUEST", "The form did not arrive whole. Send it again.");
  });
  return [...parts];
}

async function parseForm(posting: Posting): Promise<PostedForm> {
  const entries = await entriesOf(posting);
  const texts = entries.filter((entry): entry is [string, string] => typeof entry[1] === "string");
  if (texts.flat().reduce((sum, text) => sum + text.length, 0) > MAX_TEXT_BYTES) throw bodyTooLarge(MAX_TEXT_BYTES);
  const fields = Object.fromEntries(texts);
  checkStorable(fields);
  const file = entries.map(([, value]) => value).find((value) => value instanceof File && value.name !== "");
  return { fields, file: file instanceof File ? await file.bytes() : undefined };
}

// A handler runs again if its commit loses a race, and a body can be read only once.
const posted = new WeakMap<Request, Promise<PostedForm>>();

/** What the form of a page behind a link posted, with its one file. Check the link first. */
export function readForm(posting: Posting): Promise<PostedForm> {
  const form = posted.get(posting.request) ?? parseForm(posting);
  posted.set(posting.request, form);
  return form;
}
