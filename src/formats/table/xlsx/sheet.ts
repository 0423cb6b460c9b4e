import { fileTooLarge, unreadableFile } from "../faults.ts";
import { MAX_ROW_CHARS, type Row } from "../source.ts";
import { type CellFormat, plainNumber } from "./formats.ts";
import { type Attributes, CellText, type XmlVisitor } from "./xml.ts";
import { damagedWorkbook } from "./zip.ts";

/** What the sheets of a workbook share. */
export interface Lookups {
  strings: string[];
  formats: CellFormat[];
}

// Cells further right are left out: a row is as large in memory as its last cell is far.
const MAX_COLUMNS = 1000;
const MAX_ROWS = 1_048_576;
// Text that cells share is stored once, so the size of the file says nothing of this.
const MAX_SHEET_CHARS = 500_000_000;

/** 0 for A1, 27 for AB7. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return column - 1;
}

function cellValue(text: string, { t: type = "n", s: style }: Attributes, { strings, formats }: Lookups): string {
  if (text === "") return "";
  if (type === "s") {
    const shared = strings[Number(text)];
    if (shared === undefined) throw damagedWorkbook();
    return shared;
  }
  if (type === "b") return text === "1" ? "TRUE" : "FALSE";
  if (type !== "n" || !Number.isFinite(Number(text))) return text;
  return (formats[Number(style ?? 0)] ?? plainNumber)(Number(text));
}

/** Adds a worksheet's rows to `rows` as they are parsed. Their cells are not yet cleaned, so shared text is still shared. */
export function sheetVisitor(lookups: Lookups, rows: Row[]): XmlVisitor {
  const content = new CellText();
  let cells: string[] = [];
  let cell: Attributes = {};
  let [number, column, rowChars, sheetChars] = [0, -1, 0, 0];

  function addCell(value: string): void {
    rowChars += value.length;
    sheetChars += value.length;
    if (rowChars > MAX_ROW_CHARS) throw unreadableFile(`Row ${number} is longer than 1,000,000 characters.`);
    if (sheetChars > MAX_SHEET_CHARS) {
      throw fileTooLarge("The sheet's cells hold more than 500,000,000 characters. Split it.", MAX_SHEET_CHARS);
    }
    if (value === "" || column < 0 || column >= MAX_COLUMNS) return;
    while (cells.length < column) cells.push("");
    cells[column] = value;
  }

  return {
    open(name, attributes) {
      content.open(name);
      if (name === "row") {
        const stated = Number(attributes.r);
        number = Number.isInteger(stated) && stated > number ? stated : number + 1;
        if (number > MAX_ROWS) throw damagedWorkbook();
        [cells, column, rowChars] = [[], -1, 0];
      } else if (name === "c") {
        cell = attributes;
        column = attributes.r ? columnOf(attributes.r) : column + 1;
      }
    },
    text: (text) => content.text(text),
    close(name) {
      content.close(name);
      if (name === "c") addCell(cellValue(content.take(), cell, lookups));
      if (name === "row" && cells.length > 0) rows.push({ number, cells });
    },
  };
}
