import { MB } from "../../../values/bytes.ts";
import { fileTooLarge, wrongFormat } from "../faults.ts";
import { type Grid, type Row, type Source, toRow } from "../source.ts";
import { readFormats } from "./formats.ts";
import { type Lookups, sheetVisitor } from "./sheet.ts";
import { CellText, visit, visitInSteps } from "./xml.ts";
import { damagedWorkbook, readDirectory, unpack, type ZipEntry } from "./zip.ts";

const MAX_UNPACKED_BYTES = 200 * MB;
// Unlike a sheet, the other parts are held in memory.
const MAX_HELD_BYTES = 30 * MB;
const MAX_SHEETS = 20;
// More than fit in the held bytes, unless they are empty.
const MAX_STRINGS = 2_000_000;

function unpacksPast(what: string, limit: number): Error {
  return fileTooLarge(`${what} unpacks to more than ${limit / MB} MB. Save it as CSV, or split it.`, limit);
}

async function readStrings(part: AsyncIterable<Uint8Array>): Promise<string[]> {
  const strings: string[] = [];
  const content = new CellText();
  await visit(part, {
    open: (name) => content.open(name),
    text: (text) => content.text(text),
    close(name) {
      if (name !== "si") content.close(name);
      else if (strings.push(content.take()) > MAX_STRINGS) throw damagedWorkbook();
    },
  });
  return strings;
}

interface Contents {
  sheets: { name: string; entry: ZipEntry }[];
  strings?: ZipEntry;
  styles?: ZipEntry;
  from1904: boolean;
}

async function readContents(source: Source): Promise<Contents> {
  const entries = await readDirectory(source);
  const unpacked = [...entries.values()].reduce((sum, entry) => sum + entry.bytes, 0);
  if (unpacked > MAX_UNPACKED_BYTES) throw unpacksPast("The workbook", MAX_UNPACKED_BYTES);
  const held = (entry?: ZipEntry): ZipEntry | undefined => {
    if (entry && entry.bytes > MAX_HELD_BYTES) throw unpacksPast("The workbook's text", MAX_HELD_BYTES);
    return entry;
  };
  const [workbook, links] = ["xl/workbook.xml", "xl/_rels/workbook.xml.rels"].map((name) => held(entries.get(name)));
  if (!workbook || !links) throw wrongFormat("This zip archive is not an xlsx workbook.");

  const contents: Contents = { sheets: [], from1904: false };
  const worksheets = new Map<string | undefined, ZipEntry>();
  await visit(unpack(source, links), {
    open(_name, { Id, Type = "", Target = "" }) {
      const entry = entries.get((Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`).toLowerCase());
      if (!entry && /\/(worksheet|styles)$/.test(Type)) throw damagedWorkbook();
      if (entry && Type.endsWith("/worksheet")) worksheets.set(Id, entry);
      if (worksheets.size > entries.size) throw damagedWorkbook();
      if (Type.endsWith("/sharedStrings")) contents.strings = held(entry);
      if (Type.endsWith("/styles")) contents.styles = held(entry);
    },
  });
  await visit(unpack(source, workbook), {
    open(name, attributes) {
      if (name === "workbookPr") contents.from1904 = ["1", "true"].includes(attributes.date1904 ?? "");
      if (name !== "sheet" || (attributes.state ?? "visible") !== "visible") return;
      const entry = worksheets.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
      if (entry && contents.sheets.length < MAX_SHEETS) contents.sheets.push({ name: attributes.name ?? "", entry });
    },
  });
  if (contents.sheets.length === 0) throw damagedWorkbook();
  return contents;
}

/** The visible sheets of a workbook, in their order. */
export async function workbookGrids(source: Source): Promise<Grid[]> {
  const { sheets, strings, styles, from1904 } = await readContents(source);
  let lookups: Lookups | undefined;
  return sheets.map(({ name, entry }): Grid => {
    let bytesRead = 0;
    const otherSheets = sheets.map((sheet) => sheet.name).filter((other) => other !== name);
    return {
      layout: { format: "xlsx", sheet: name, otherSheets },
      progress: () => bytesRead / entry.bytes,
      async *rows() {
        // One character outside Latin-1 makes the text around it take two bytes each.
        await source.reserve?.(2 * (strings?.bytes ?? 0));
        lookups ??= {
          strings: strings ? await readStrings(unpack(source, strings)) : [],
          formats: styles ? await readFormats(unpack(source, styles), from1904) : [],
        };
        const rows: Row[] = [];
        for await (bytesRead of visitInSteps(unpack(source, entry), sheetVisitor(lookups, rows))) {
          for (const { number, cells } of rows.splice(0)) {
            const row = toRow(number, cells);
            if (row) yield row;
          }
        }
      },
    };
  });
}
