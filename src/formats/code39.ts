// Code 39 (ISO/IEC 16388). A character is five bars, two of them wide, and four spaces, one of them wide.
// The ten characters of a row share their wide space, and take the patterns of bars in turn.
const ROWS = ["UVWXYZ-. *", "1234567890", "ABCDEFGHIJ", "KLMNOPQRST"];
const WIDE_BARS = ["04", "14", "01", "24", "02", "12", "34", "03", "13", "23"];
const WIDE = 3;

function elementsOf(character: string): number[] {
  const wideSpace = ROWS.findIndex((row) => row.includes(character));
  const wideBars = WIDE_BARS[ROWS[wideSpace]?.indexOf(character) ?? -1];
  if (!wideBars) throw new Error(`Code 39 cannot encode "${character}".`);
  // The fifth space parts it from the next character.
  return [0, 1, 2, 3, 4].flatMap((at) => [wideBars.includes(String(at)) ? WIDE : 1, at === wideSpace ? WIDE : 1]);
}

/** The widths of bars and spaces in turn, in modules, with the start and stop characters and no check digit. */
export function code39(text: string): number[] {
  return [...`*${text}*`].flatMap(elementsOf).slice(0, -1);
}
