import { Buffer } from "node:buffer";
import { deflateSync } from "node:zlib";

/** The objects of a PDF file (ISO 32000-1, 7.5). Each becomes bytes at once, and is held only until `take`. */
export class PdfFile {
  private readonly chunks: Uint8Array[] = [];
  private readonly offsets: number[] = [];
  private size = 0;

  constructor() {
    this.append("%PDF-1.7\n%\u00e2\u00e3\u00cf\u00d3\n");
  }

  /** A reference to an object that is written later. */
  reserve(): string {
    return `${this.offsets.push(0)} 0 R`;
  }

  object(dictionary: string, reference = this.reserve()): string {
    this.append(`${this.open(reference)}<< ${dictionary} >>\nendobj\n`);
    return reference;
  }

  stream(content: string | Uint8Array, dictionary = ""): string {
    const reference = this.reserve();
    const packed = deflateSync(content, { level: 3, chunkSize: 4096 });
    this.append(`${this.open(reference)}<< ${dictionary} /Filter /FlateDecode /Length ${packed.length} >>\nstream\n`);
    this.append(packed);
    this.append("\nendstream\nendobj\n");
    return reference;
  }

  /** The bytes written since the last call. */
  take(): Uint8Array[] {
    return this.chunks.splice(0);
  }

  finish(catalog: string, info: string): Uint8Array[] {
    const count = this.offsets.length + 1;
    const entries = this.offsets.map((offset) => `${String(offset).padStart(10, "0")} 00000 n \n`).join("");
    const trailer = `trailer\n<< /Size ${count} /Root ${catalog} /Info ${info} >>\nstartxref\n${this.size}\n%%EOF\n`;
    this.append(`xref\n0 ${count}\n0000000000 65535 f \n${entries}${trailer}`);
    return this.take();
  }

  private open(reference: string): string {
    const number = Number.parseInt(reference, 10);
    this.offsets[number - 1] = this.size;
    return `${number} 0 obj\n`;
  }

  private append(part: string | Uint8Array): void {
    const bytes = typeof part === "string" ? Buffer.from(part, "latin1") : part;
    this.chunks.push(bytes);
    this.size += bytes.length;
  }
}

export function utf16Hex(text: string): string {
  return Buffer.from(text, "utf16le").swap16().toString("hex");
}
