import { Zip, ZipDeflate } from "fflate";

export interface ZipEntry {
  path: string;
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Compressing costs far more time than copying. */
  compress: boolean;
}

/** A zip file of up to 4 GB, made as it is read, so that only one chunk of one entry is held at a time. */
export async function* writeZip(entries: AsyncIterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  const written: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    if (chunk.length > 0) written.push(chunk);
  });
  for await (const { path, content, compress } of entries) {
    // Deflated even at level 0, since some readers cannot find the end of a stored entry whose size follows it.
    const file = new ZipDeflate(path, { level: compress ? 1 : 0 });
    zip.add(file);
    for await (const chunk of content) {
      file.push(chunk);
      yield* written.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* written;
}
