import { code39 } from "../code39.ts";
import type { Block, Field, Printable } from "./blocks.ts";
import { loadFonts } from "./fonts.ts";
import { type Line, Pages, type Style } from "./pages.ts";
import { drawTable } from "./table.ts";

export interface Pdf {
  /** Made as it is read, which can be done once. The same document always gives the same bytes. */
  content: Iterable<Uint8Array>;
  /** Once `content` has been read: what could not be printed. The PDF marks each by its number, as [U+4E2D]. */
  missingCharacters: string[];
}

const TITLE: Style = { weight: "bold", size: 16, grey: 0 };
const HEADING: Style = { weight: "bold", size: 10, grey: 0 };
const TEXT: Style = { weight: "regular", size: 8.5, grey: 0 };
const LABEL: Style = { weight: "bold", size: 7, grey: 0.35 };
const FIELD_GAP = 10;
const LIST_INDENT = 9;
// 0.02 inch, which is a whole number of dots on common printers. The indent is the blank that a scanner needs.
const BARCODE = { module: 1.44, height: 72, indent: 36 };
// Room for a heading with a table's header and first row.
const HEADING_KEEP = 100;

const MISSING_NOTE =
  "A mark of the form [U+0000] stands for a character that this document's font cannot print, and gives its Unicode number.";

function drawText(pages: Pages, text: string, style: Style, padding: number, rule?: number): void {
  pages.add({ cells: [pages.set(text, style, 0, pages.width)], leading: Math.round(style.size * 1.25), padding, rule });
}

function drawFields(pages: Pages, fields: Field[], perRow: number, maxLines = Number.POSITIVE_INFINITY): void {
  const step = pages.width / perRow;
  const setValue = (value: string, left: number): Line[] => {
    const lines = pages.set(value, TEXT, left, step - FIELD_GAP);
    return lines.length > maxLines ? [...lines.slice(0, maxLines - 1), ...setValue("…", left)] : lines;
  };
  for (let start = 0; start < fields.length; start += perRow) {
    const cells = fields
      .slice(start, start + perRow)
      .map(({ label, value }, index) => [
        ...pages.set(label.toUpperCase(), LABEL, index * step, step - FIELD_GAP),
        ...setValue(value, index * step),
      ]);
    pages.add({ cells, leading: 10, padding: 4, rule: 0.8 });
  }
}

function drawList(pages: Pages, items: string[]): void {
  for (const item of items) {
    const cells = [pages.set("•", TEXT, 0, LIST_INDENT), pages.set(item, TEXT, LIST_INDENT, pages.width - LIST_INDENT)];
    pages.add({ cells, leading: 10, padding: 1 });
  }
  pages.add({ cells: [], leading: 4, padding: 0, rule: 0 });
}

function drawBarcode(pages: Pages, text: string): void {
  const { module, height, indent } = BARCODE;
  const widths = code39(text).map((modules) => modules * module);
  pages.skip(8);
  pages.addBars(widths, indent, height);
  pages.add({ cells: [pages.set(text, TITLE, indent, pages.width - indent)], leading: 20, padding: 8, rule: 0.8 });
}

function* drawBlock(pages: Pages, block: Block): Generator<Uint8Array> {
  if (block.kind === "heading") {
    pages.skip(8);
    pages.keep(HEADING_KEEP);
    drawText(pages, block.text, HEADING, 3);
  } else if (block.kind === "paragraph") drawText(pages, block.text, TEXT, 3);
  else if (block.kind === "space") pages.add({ cells: [], leading: block.points, padding: 0, rule: 0.8 });
  else if (block.kind === "list") drawList(pages, block.items);
  else if (block.kind === "barcode") drawBarcode(pages, block.text);
  else if (block.kind === "fields") drawFields(pages, block.fields, block.perRow, block.maxLines);
  else yield* drawTable(pages, block.columns, block.rows);
}

/** Writes a document on numbered Letter pages. Blocks and rows are read once, so they may be generators. */
export async function writePdf({ title, reference, landscape = false, blocks }: Printable): Promise<Pdf> {
  const pages = new Pages(await loadFonts(), landscape);
  const missingCharacters: string[] = [];
  function* content(): Generator<Uint8Array> {
    drawText(pages, title, TITLE, 0);
    drawText(pages, reference, TEXT, 4, 0);
    for (const block of blocks) yield* drawBlock(pages, block);
    if (pages.missing.size > 0) drawText(pages, MISSING_NOTE, TEXT, 8);
    yield* pages.finish(title, reference);
    for (const character of [...pages.missing].sort()) missingCharacters.push(character);
  }
  return { content: content(), missingCharacters };
}
