import { Buffer } from "node:buffer";
import { LargeJson } from "../json-text.ts";

// Neon's driver writes a whole request as one string, which would copy every large parameter at up to twice its size.
// So the driver is given a ticket in its place, and the parameter is streamed into the request where the ticket stands.

const unsent = new Map<string, WeakRef<LargeJson>>();
const TICKET = /\\u0000([\da-f-]{36})/;
const [QUOTE, BACKSLASH] = [0x22, 0x5c];

/** Outside a Worker, the parameter is sent as a string. */
export function ticketFor(parameter: unknown): unknown {
  if (!(parameter instanceof LargeJson) || typeof FixedLengthStream === "undefined") return parameter;
  const id = crypto.randomUUID();
  unsent.set(id, new WeakRef(parameter));
  return `\0${id}`;
}

function escapedLength(block: Uint8Array): number {
  let length = block.length;
  for (let at = 0; at < block.length; at++) if (block[at] === QUOTE || block[at] === BACKSLASH) length++;
  return length;
}

/** JSON holds no control character, so these two are all that a string around it must escape. */
function escaped(block: Uint8Array): Uint8Array {
  const copy = new Uint8Array(escapedLength(block));
  for (let at = 0, to = 0; at < block.length; at++) {
    const byte = block[at] as number;
    if (byte === QUOTE || byte === BACKSLASH) copy[to++] = BACKSLASH;
    copy[to++] = byte;
  }
  return copy;
}

/** A body of known length whose blocks are made as they are sent. */
function bodyOf(blocks: Iterator<Uint8Array>, byteLength: number): ReadableStream<Uint8Array> {
  const { readable, writable } = new FixedLengthStream(byteLength);
  const writer = writable.getWriter();
  async function send(): Promise<void> {
    for (let block = blocks.next(); !block.done; block = blocks.next()) await writer.write(block.value);
    await writer.close();
  }
  // It fails when the other side hangs up, which the caller learns from its own exchange.
  send().catch(() => {});
  return readable;
}

/** The driver's request, with each ticket replaced by its parameter. */
export function redeemTickets(body: RequestInit["body"]): RequestInit["body"] {
  if (unsent.size === 0 || typeof body !== "string" || !TICKET.test(body)) return body;
  const blocks = body.split(TICKET).flatMap((part, at) => {
    if (at % 2 === 0) return [{ bytes: Buffer.from(part), isParameter: false }];
    const parameter = unsent.get(part)?.deref();
    unsent.delete(part);
    // Text that only looks like a ticket stays as it is.
    if (!parameter) return [{ bytes: Buffer.from(`\\u0000${part}`), isParameter: false }];
    return parameter.blocks.map((bytes) => ({ bytes, isParameter: true }));
  });
  function* content(): Generator<Uint8Array> {
    for (const { bytes, isParameter } of blocks) yield isParameter ? escaped(bytes) : bytes;
  }
  const lengths = blocks.map(({ bytes, isParameter }) => (isParameter ? escapedLength(bytes) : bytes.length));
  return bodyOf(
    content(),
    lengths.reduce((sum, length) => sum + length),
  );
}
