import type { Cell, Column, Row } from "./blocks.ts";
import { heightOf, type Line, type Pages, type Strip, type Style } from "./pages.ts";

const TEXT: Style = { weight: "regular", size: 7.5, grey: 0 };
const NOTE: Style = { weight: "regular", size: 7, grey: 0.35 };
const STRONG: Style = { ...TEXT, weight: "bold" };
const HEADER: Style = { ...STRONG, grey: 1 };
const SPACING = { leading: 9, padding: 3 };
const GUTTER = 3;
// Of one column. A character that has been set takes some 40 bytes.
const REMEMBERED_CHARACTERS = 30_000;
const CELL_CHARACTERS = 20;

/** Sets one column's cells. Most of them repeat, so the latest are remembered. */
function cellSetter(pages: Pages, left: number, width: number, align?: "right"): (cell: Cell, style: Style) => Line[] {
  const remembered = new Map<string, Line[]>();
  let characters = 0;
  const set = (text: string, style: Style): Line[] => pages.set(text, style, left + GUTTER, width - 2 * GUTTER, align);
  return (cell, style) => {
    const { text, note } = typeof cell === "string" ? { text: cell, note: "" } : cell;
    if (style !== TEXT) return set(text, style);
    const key = note ? `${text}\0${note}` : text;
    let lines = remembered.get(key);
    if (!lines) {
      characters += key.length + CELL_CHARACTERS;
      if (characters > REMEMBERED_CHARACTERS) {
        remembered.clear();
        characters = 0;
      }
      lines = note ? [...set(text, TEXT), ...set(note, NOTE)] : set(text, TEXT);
      remembered.set(key, lines);
    }
    return lines;
  };
}

/** Draws a table a row at a time, repeating its header and the open band on each new page. It gives the finished pages. */
export function* drawTable(pages: Pages, columns: Column[], rows: Iterable<Row>): Generator<Uint8Array> {
  const scale = pages.width / columns.reduce((sum, { width }) => sum + width, 0);
  let left = 0;
  const setters = columns.map(({ width, align }) => {
    left += width * scale;
    return cellSetter(pages, left - width * scale, width * scale, align);
  });
  const stripOf = (cells: Cell[], style: Style, look: Pick<Strip, "fill" | "rule">): Strip => {
    return { ...SPACING, ...look, cells: setters.map((set, index) => set(cells[index] ?? "", style)) };
  };
  const headers = columns.map(({ header }) => header);
  const header = stripOf(headers, HEADER, { fill: 0.2 });

  const bandOf = (text: string, maxLines?: number): Strip => {
    const lines = pages.set(text, TEXT, GUTTER, pages.width - 2 * GUTTER);
    return { ...SPACING, fill: 0.93, cells: [lines.slice(0, maxLines)] };
  };

  // The header and a band wait for the row that they head, so that neither ends a page.
  let waiting = [header];
  let band: string | undefined;
  const headerAlone = (): Strip[] => [header];
  const headerAndBand = (): Strip[] => (band ? [header, bandOf(`Continued: ${band}`, 1)] : [header]);
  const flush = (): void => {
    pages.keep(waiting.reduce((sum, strip) => sum + heightOf(strip), 0));
    for (const strip of waiting) {
      pages.add(strip);
      pages.carriedOver = headerAndBand;
    }
    waiting = [];
  };
  for (const row of rows) {
    if ("band" in row) {
      band = row.band;
      if (pages.carriedOver === headerAndBand) pages.carriedOver = headerAlone;
      waiting.push(bandOf(band));
    } else {
      if ("total" in row) band = undefined;
      waiting.push("total" in row ? stripOf(row.total, STRONG, { rule: 0 }) : stripOf(row, TEXT, { rule: 0.8 }));
      flush();
      yield* pages.take();
    }
  }
  flush();
  pages.carriedOver = () => [];
}
