import { unreadableFile, wrongFormat } from "./faults.ts";
import { type DecimalMark, decimalMarkOf, type NumberStyle } from "./numbers.ts";
import { type Grid, MAX_ROW_CHARS, type Row, readRange, type Source } from "./source.ts";

export interface Table extends Grid {
  /** The first rows, in which to look for the header. `rows()` starts from the top again. */
  head: Row[];
  /** How the file writes numbers, judged by the columns at these positions. */
  numberStyle(columns: number[]): NumberStyle;
}

export interface TableOptions {
  /** Whether these first rows are the expected ones. It picks the sheet of a workbook and the separator of a text. */
  accepts?(head: Row[]): boolean;
  /** What the user said that the file uses. */
  decimalSeparator?: DecimalMark;
}

const SNIFFED_BYTES = 32 * 1024;
const HEAD_ROWS = 500;

/** The ways to read a file, told by its content. It throws for one that is no table, without reading its rows. */
export async function gridsOf(source: Source): Promise<Grid[]> {
  const start = await readRange(source, 0, SNIFFED_BYTES);
  const magic = start.toString("hex", 0, 4);
  if (magic === "d0cf11e0") throw wrongFormat("This is an old .xls workbook, or one with a password.");
  if (magic === "504b0304") return (await import("./xlsx/workbook.ts")).workbookGrids(source);
  return (await import("./delimited.ts")).delimitedGrids(source, start);
}

async function headOf(grid: Grid): Promise<Row[]> {
  const head: Row[] = [];
  let chars = 0;
  for await (const row of grid.rows()) {
    chars += row.cells.join().length;
    if (head.push(row) === HEAD_ROWS || chars > MAX_ROW_CHARS) break;
  }
  return head;
}

function toTable(grid: Grid, head: Row[], stated: DecimalMark | undefined): Table {
  function numberStyle(columns: number[]): NumberStyle {
    // A workbook's numeric cells reach us with a point, whatever they show.
    if (!grid.delimiter) return { decimal: ".", certain: stated === "." };
    if (stated) return { decimal: stated, certain: true };
    const marks = new Set(head.flatMap(({ cells }) => columns.flatMap((at) => decimalMarkOf(cells[at] ?? "") ?? [])));
    if (marks.size === 1) return { decimal: [...marks][0], certain: true };
    // Where the comma is the decimal mark, spreadsheets do not separate cells with it.
    return { decimal: marks.size === 0 && grid.delimiter === "," ? "." : undefined, certain: false };
  }
  return { ...grid, head, numberStyle };
}

/** Opens a CSV, TSV or xlsx file. Its rows are read as they are asked for. */
export async function openTable(source: Source, options: TableOptions = {}): Promise<Table> {
  let likeliest: Table | undefined;
  for (const grid of await gridsOf(source)) {
    // Read with the wrong separator, a sound file can look broken.
    const head = await headOf(grid).catch((error: unknown) =>
      likeliest && grid.delimiter ? [] : Promise.reject(error),
    );
    if (head.length === 0) continue;
    const table = toTable(grid, head, options.decimalSeparator);
    if (options.accepts?.(head) ?? true) return table;
    likeliest ??= table;
  }
  if (!likeliest) throw unreadableFile("The file is empty.");
  return likeliest;
}
