import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";

const escapeXml = (text) => text.replace(/[<&"]/g, (char) => `&#${char.charCodeAt(0)};`);
const RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/**
 * An xlsx file from `{sheet name: rows}`. A cell is text, a number, or `{value, format}` for a formatted number.
 * `parts` replaces parts of the archive.
 */
export function workbook(sheets, parts = {}) {
  const [strings, formats] = [[], []];
  function cellXml(cell, reference) {
    if (cell === "") return "";
    if (typeof cell === "string") return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return `<c r="${reference}" s="${cell.format ? formats.push(cell.format) : 0}"><v>${cell.value ?? cell}</v></c>`;
  }
  const rowXml = (cells, y) =>
    `<row r="${y + 1}">${cells.map((cell, x) => cellXml(cell, `${String.fromCharCode(65 + x)}${y + 1}`)).join("")}</row>`;
  const each = (items, toXml) => items.map(toXml).join("");
  const link = (id, type, target) => `<Relationship Id="${id}" Type="${RELATIONSHIP}/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const xml = {
    ...Object.fromEntries(
      names.map((name, n) => [
        `xl/worksheets/sheet${n}.xml`,
        `<worksheet><sheetData>${each(sheets[name], rowXml)}</sheetData></worksheet>`,
      ]),
    ),
    "xl/workbook.xml": `<workbook xmlns:r="${RELATIONSHIP}"><sheets>${each(names, (name, n) => `<sheet name="${name}" r:id="s${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each(names, (_, n) => link(`s${n}`, "worksheet", `worksheets/sheet${n}.xml`))}
      ${link("t", "sharedStrings", "sharedStrings.xml")}${link("f", "styles", "styles.xml")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${each(strings, (text) => `<si><t>${escapeXml(text)}</t></si>`)}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${each(formats, (code, n) => `<numFmt numFmtId="${200 + n}" formatCode="${escapeXml(code)}"/>`)}</numFmts>
      <cellXfs><xf numFmtId="0"/>${each(formats, (_, n) => `<xf numFmtId="${200 + n}"/>`)}</cellXfs></styleSheet>`,
    ...parts,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(xml).map(([name, text]) => [name, strToU8(text)]))));
}

/** The same two products, as saved by libreoffice, openpyxl or xlsxwriter. */
export const savedWorkbook = (program) => readFileSync(new URL(`workbooks/${program}.xlsx`, import.meta.url));

/** Makes the archive's directory state another unpacked size for a part. */
export function withStatedSize(archive, part, bytes) {
  const copy = Buffer.from(archive);
  copy.writeUInt32LE(bytes, copy.lastIndexOf(part) - 22);
  return copy;
}
