import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { PDFiumLibrary } from "@hyzyla/pdfium";
import { prepareZXingModule, readBarcodes } from "zxing-wasm/reader";

// Without this, the reader would download its WebAssembly.
const wasm = createRequire(import.meta.url).resolve("zxing-wasm/reader/zxing_reader.wasm");
prepareZXingModule({ overrides: { wasmBinary: readFileSync(wasm) } });

/** What ZXing reads in a picture of four bytes a pixel, as `format text`. */
export async function scan({ data, width, height }) {
  const found = await readBarcodes({ data: new Uint8ClampedArray(data), width, height }, { tryHarder: true });
  return found.map(({ format, text }) => `${format} ${text}`);
}

/** The barcodes on a PDF's first page, as PDFium draws it at each resolution. */
export async function scanPdf(bytes, dotsPerInch) {
  const library = await PDFiumLibrary.init();
  const document = await library.loadDocument(bytes);
  const readings = [];
  for (const dots of dotsPerInch)
    readings.push(await scan(await document.getPage(0).render({ scale: dots / 72, render: "bitmap" })));
  document.destroy();
  library.destroy();
  return readings;
}
