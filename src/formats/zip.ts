import { Buffer } from "node:buffer";
import { constants, deflateRawSync } from "node:zlib";
import { Zip, ZipPassThrough } from "fflate";
import { MB } from "../values/bytes.ts";

export interface ZipEntry {
  path: string;
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

const DEFLATE = 8;
const BLOCK_BYTES = MB;

/** The runtime's zlib is much faster than the library's own. Flushed blocks join into one valid stream. */
class Deflated extends ZipPassThrough {
  override compression = DEFLATE;

  protected override process(block: Uint8Array, final: boolean): void {
    const finishFlush = final ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata(null, deflateRawSync(block, { level: 1, finishFlush }), final);
  }
}

/** A zip file of up to 4 GB, made as it is read, so that only one block of one entry is held at a time. */
export async function* writeZip(entries: AsyncIterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  const written: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    written.push(chunk);
  });
  for await (const { path, content } of entries) {
    const file = new Deflated(path);
    zip.add(file);
    const held: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of content) {
      held.push(chunk);
      size += chunk.length;
      if (size < BLOCK_BYTES) continue;
      file.push(Buffer.concat(held.splice(0)));
      size = 0;
      yield Buffer.concat(written.splice(0));
    }
    file.push(Buffer.concat(held), true);
    yield Buffer.concat(written.splice(0));
  }
  zip.end();
  yield* written;
}
