import { stringify } from "csv-stringify/sync";

export type CsvCell = string | number | null | undefined;

const ROWS_PER_CHUNK = 500;

// A spreadsheet that splits at semicolons or tabs ignores our quotation marks, and so starts cells inside ours.
// A dash before plain words is only a bullet.
const BEFORE_FORMULA = /[;\t\r\n](?="*(?:[=+@]|-(?! [^(|!;\t\r\n]*(?:[;\t\r\n]|$))))/g;

/** Text as `writeCsv` writes it, but for a guard at its start. */
export function guardInnerFormulas(text: string): string {
  return text.replace(BEFORE_FORMULA, "$&'");
}

/**
 * A CSV file in chunks. The byte-order mark makes Excel read UTF-8, and text that starts like a formula gets a
 * leading apostrophe, so pass negative amounts as numbers.
 */
export function* writeCsv(header: string[], rows: Iterable<CsvCell[]>): Generator<string> {
  const options = {
    escape_formulas: true,
    record_delimiter: "windows",
    quoted_match: /[\r\n]/,
    cast: { string: guardInnerFormulas },
  } as const;
  yield `\uFEFF${stringify([header], options)}`;
  let chunk: CsvCell[][] = [];
  for (const row of rows) {
    if (chunk.push(row) < ROWS_PER_CHUNK) continue;
    yield stringify(chunk, options);
    chunk = [];
  }
  yield stringify(chunk, options);
}

/** A CSV file of records that are read a page at a time. */
export async function* writeCsvPages<Item>(
  header: string[],
  pages: AsyncIterable<Item[]>,
  cells: (item: Item) => CsvCell[],
): AsyncGenerator<string> {
  yield* writeCsv(header, []);
  // The first chunk is the header again.
  for await (const page of pages) yield* [...writeCsv(header, page.map(cells))].slice(1);
}
