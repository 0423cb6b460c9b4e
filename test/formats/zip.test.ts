import { createHash } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { writeZip } from "../../src/formats/zip.ts";

const MB = 1024 * 1024;
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const noise = (size) => createHash("shake256", { outputLength: size }).update("seed").digest();

test("entries of any size, in any chunks, read back whole", async () => {
  const files = {
    empty: [],
    "one block exactly": [noise(MB)],
    "folder/é.csv": Array(700).fill(Buffer.from("a,b,c\r\n".repeat(600))),
    uneven: [noise(MB - 1), noise(3), Buffer.alloc(0), noise(MB + 5), noise(9)],
  };
  async function* entries() {
    for (const [path, content] of Object.entries(files)) yield { path, content };
  }
  const read = unzipSync(await buffer(writeZip(entries())));
  expect(Object.entries(read).map(([path, bytes]) => [path, sha256(bytes)])).toEqual(
    Object.entries(files).map(([path, chunks]) => [path, sha256(Buffer.concat(chunks))]),
  );
});
