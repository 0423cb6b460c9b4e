import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

export const SEED = Number(process.env.FUZZ_SEED ?? 1);
export const RUNS = Number(process.env.FUZZ_RUNS ?? 15);

const position = fc.noBias(fc.nat());

const SPLINTERS = ['"', ",", ";", "\t", "\r\n", "\n", "\0", "--", "<", "&", "\uFEFF", "é", "😀"].map((s) =>
  Buffer.from(s),
);

/** The bytes with a few changed, added, dropped or repeated, or cut short. */
export function mutatedBytes(content) {
  const splinter = fc.oneof(fc.constantFrom(...SPLINTERS), fc.uint8Array({ minLength: 1, maxLength: 4 }));
  const edit = fc.record({ at: position, kind: fc.noBias(fc.nat(9)), span: fc.integer({ min: 1, max: 40 }), splinter });
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((bytes, { at, kind, span, splinter }) => {
      const start = at % (bytes.length + 1);
      const from = (offset) => bytes.subarray(Math.max(0, start + offset));
      const rest = { 0: [], 1: [from(span)], 2: [from(-span)], 3: [splinter, from(0)], 4: [splinter, from(0)] }[kind];
      return Buffer.concat([bytes.subarray(0, start), ...(rest ?? [splinter, from(splinter.length)])]);
    }, Buffer.from(content)),
  );
}

export const oddCell = fc.noBias(
  fc.constantFrom(
    ...["", "0", "-1", "0.0000001", "1,250", "1e+99", "1e-99", "-1E+308", "9".repeat(39), "2147483648", "NaN", "100%"],
    ...["#DIV/0!", "$5.00 CAD", "(5)", "5 €", "0000-00-00", "9999-12-31", "2026-02-30", "01/02/03", "24:00", "1x2x3"],
    ...[
      "__proto__",
      "constructor",
      "'; --",
      "=1+1",
      "{}",
      "\\",
      "\\u0000",
      "_xD800_",
      "ß".repeat(100),
      "😀".repeat(151),
    ],
    "x".repeat(3000),
  ),
);

/** The table with odd values in a few of its cells, headings included. */
export function mutatedRows(rows) {
  return fc.array(fc.tuple(position, position, oddCell), { minLength: 1, maxLength: 6 }).map((edits) => {
    const copy = structuredClone(rows);
    for (const [y, x, cell] of edits) {
      const row = copy[y % 10 === 0 ? 0 : 1 + (y % (copy.length - 1))];
      row[x % row.length] = cell;
    }
    return copy;
  });
}

/** A sound archive in which one part has a mutated byte, or an odd value in an attribute or a cell. */
export function mutatedParts(archive) {
  const parts = unzipSync(archive);
  const withOddValue = (xml) =>
    fc.tuple(position, oddCell).map(([at, cell]) => {
      const values = [...xml.matchAll(/(?<==")[^"]*|(?<=<[vt]>)[^<]*/g)];
      const { 0: old, index } = values[at % values.length];
      return strToU8(xml.slice(0, index) + cell + xml.slice(index + old.length));
    });
  return fc.oneof(
    ...Object.keys(parts)
      .filter((name) => name.startsWith("xl/") && !name.includes("theme"))
      .map((name) =>
        fc
          .oneof(mutatedBytes(parts[name]), withOddValue(strFromU8(parts[name])))
          .map((bytes) => Buffer.from(zipSync({ ...parts, [name]: bytes }))),
      ),
  );
}
