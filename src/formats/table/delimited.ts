import { CsvError, parse } from "csv-parse";
import type { AppError } from "../../values/errors.ts";
import { FileDecoder, utf16Of } from "./encoding.ts";
import { unreadableFile, wrongFormat } from "./faults.ts";
import { type Grid, MAX_ROW_CHARS, type Row, type Source, toRow } from "./source.ts";

const DELIMITERS = [",", ";", "\t", "|"];

function checkIsText(sample: string): void {
  if (sample.startsWith("%PDF")) throw wrongFormat("This is a PDF document.");
  const controls = sample.match(/[^\P{Cc}\t\r\n\x80-\x9f]/gu)?.length ?? 0;
  if (controls > 1 + sample.length / 100) throw wrongFormat("This is not a text file or a workbook.");
  if (/^\s*(<[?!a-z]|\{\s*"|\[\s*[{["])/i.test(sample)) throw wrongFormat("This is a JSON, XML or HTML document.");
}

/** How many of the sample's separators are in lines that agree on their number. */
function regularity(sample: string, delimiter: string): number {
  const totals = new Map<number, number>();
  for (const line of sample.replace(/"[^"]*"/g, "").split(/[\r\n]+/)) {
    const count = line.split(delimiter).length - 1;
    totals.set(count, (totals.get(count) ?? 0) + count);
  }
  return Math.max(...totals.values());
}

function unclosedQuote(row: number): AppError {
  return unreadableFile(`Row ${row} opens a quotation mark and does not close it. Is the file cut short?`, { row });
}

/** Stray quotes (12" ruler) are let through, so an unclosed one swallows rows up to the next. This is its trace. */
function swallowedRows(cell: string): boolean {
  return cell.startsWith('"') && /[\r\n]/.test(cell) && cell.split('"').length % 2 === 0;
}

async function* parseRows(texts: AsyncIterable<string>, delimiter: string): AsyncGenerator<Row> {
  const records: string[][] = [];
  const parser = parse({
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    on_record: (cells: string[]) => {
      records.push(cells);
      return null;
    },
  });
  // Faults arrive through the callbacks below.
  parser.on("error", () => {});
  let number = 0;
  async function feed(text?: string): Promise<Row[]> {
    const fault = await new Promise((done) => (text === undefined ? parser.end(done) : parser.write(text, done)));
    if (fault) throw fault instanceof CsvError ? unclosedQuote(number + records.length + 1) : fault;
    return records.splice(0).flatMap((cells) => {
      number++;
      if (cells.some(swallowedRows)) throw unclosedQuote(number);
      return toRow(number, cells) ?? [];
    });
  }

  let rowChars = 0;
  for await (const text of texts) {
    const before = number;
    yield* await feed(text);
    rowChars = number === before ? rowChars + text.length : 0;
    if (rowChars > MAX_ROW_CHARS) {
      throw unreadableFile(`Row ${number + 1} is longer than 1,000,000 characters. Is a quotation mark left open?`);
    }
  }
  yield* await feed();
}

function gridOf(source: Source, start: Uint8Array, delimiter: string): Grid {
  let bytesRead = 0;
  const layout = { format: "csv", delimiter, encoding: "utf-8" };
  async function* texts(): AsyncGenerator<string> {
    const decoder = new FileDecoder(start);
    bytesRead = 0;
    for await (const piece of source.read(0, source.size)) {
      // Files that were joined have a byte-order mark in the middle, and old DOS tools end one with Ctrl-Z.
      const text = decoder.decode(piece).replaceAll("\uFEFF", "").replaceAll("\x1a", "");
      bytesRead += piece.length;
      layout.encoding = decoder.encoding;
      yield text;
    }
    yield decoder.decode();
  }
  return { layout, delimiter, rows: () => parseRows(texts(), delimiter), progress: () => bytesRead / source.size };
}

/** A text file as read with each separator that it holds, the likeliest first. */
export function delimitedGrids(source: Source, start: Uint8Array): Grid[] {
  const sample = new TextDecoder(utf16Of(start) ?? "utf-8").decode(start);
  checkIsText(sample);
  if (sample.trim() === "" && start.length === source.size) throw unreadableFile("The file is empty.");
  return DELIMITERS.map((delimiter) => ({ delimiter, score: regularity(sample, delimiter) }))
    .filter(({ delimiter, score }) => score > 0 || delimiter === ",")
    .sort((a, b) => b.score - a.score)
    .map(({ delimiter }) => gridOf(source, start, delimiter));
}
