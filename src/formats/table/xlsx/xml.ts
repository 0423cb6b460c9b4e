import { SaxesParser } from "saxes";
import { MAX_ROW_CHARS } from "../source.ts";
import { damagedWorkbook } from "./zip.ts";

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const MAX_DEPTH = 100;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Parses a part, and pauses after each piece with the number of bytes read so far. */
export async function* visitInSteps(pieces: AsyncIterable<Uint8Array>, visitor: XmlVisitor): AsyncGenerator<number> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const decoder = new TextDecoder();
  let [bytesRead, lastTagAt, depth] = [0, 0, 0];
  parser.on("error", () => {
    throw damagedWorkbook();
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw damagedWorkbook();
    lastTagAt = bytesRead;
    visitor.open(localName(name), attributes);
  });
  parser.on("text", (text) => visitor.text?.(text));
  parser.on("cdata", (text) => visitor.text?.(text));
  parser.on("closetag", ({ name }) => {
    depth--;
    visitor.close?.(localName(name));
  });
  for await (const piece of pieces) {
    parser.write(decoder.decode(piece, { stream: true }));
    bytesRead += piece.length;
    // The parser holds what is between two tags in memory.
    if (bytesRead - lastTagAt > MAX_ROW_CHARS) throw damagedWorkbook();
    yield bytesRead;
  }
  parser.close();
}

export async function visit(pieces: AsyncIterable<Uint8Array>, visitor: XmlVisitor): Promise<void> {
  for await (const _ of visitInSteps(pieces, visitor));
}

/** Collects the text of a shared string or a cell, without its formula and its phonetic guide. */
export class CellText implements XmlVisitor {
  private value = "";
  private inValue = false;
  private inGuide = false;

  open(name: string): void {
    if (name === "rPh") this.inGuide = true;
    this.inValue = !this.inGuide && (name === "t" || name === "v");
  }

  text(text: string): void {
    if (this.inValue) this.value += text;
    if (this.value.length > MAX_ROW_CHARS) throw damagedWorkbook();
  }

  close(name: string): void {
    if (name === "rPh") this.inGuide = false;
    this.inValue = false;
  }

  take(): string {
    const { value } = this;
    this.value = "";
    if (!value.includes("_x")) return value;
    return value.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))).toWellFormed();
  }
}
