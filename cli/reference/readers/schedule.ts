import { z } from "zod";
import type { TariffLine } from "../../../src/tariff/reference/schedule.ts";
import { hsDescriptions, tariffLines } from "../../../src/tariff/tables.ts";
import scheduleDates from "../data/schedule-dates.json" with { type: "json" };
import { BadFile, type Reader, type SourceFile } from "../dataset.ts";
import { readCsv, readJson } from "./formats.ts";

/** Chapters 1 to 97, of which 77 is reserved. */
const GOODS_CHAPTERS = 96;

function tidy(text: string | null | undefined): string {
  return (text ?? "")
    .replace(/<\/?[a-z][^<>]*>/gi, "")
    .replace(/\s+/g, " ")
    .trim();
}

const cell = z.string().nullable().transform(tidy);
const number = cell
  .transform((text) => text.replaceAll(".", ""))
  .pipe(z.string().regex(/^(\d{4}(\d\d){0,3})?$/, "Expected a tariff number, or nothing."));
const indent = z.coerce.number().int().min(0).max(30);

const jsonRow = z.object({
  htsno: number,
  indent,
  description: cell,
  units: z.array(cell).nullish(),
  general: cell,
  special: cell,
  other: cell,
});

type Row = z.output<typeof jsonRow>;

const csvRow = z.object({
  hts_number: number,
  indent,
  description: cell,
  unit_of_quantity: cell,
  general_rate_of_duty: cell,
  special_rate_of_duty: cell,
  column_2_rate_of_duty: cell,
});

async function readRows(file: SourceFile): Promise<Row[]> {
  if (!/\.csv/i.test(file.name)) return readJson(file, z.array(jsonRow));
  return (await readCsv(file, csvRow)).map((row) => ({
    htsno: row.hts_number,
    indent: row.indent,
    description: row.description,
    units: row.unit_of_quantity
      .replace(/[[\]"]/g, "")
      .split(/[;,]/)
      .map(tidy),
    general: row.general_rate_of_duty,
    special: row.special_rate_of_duty,
    other: row.column_2_rate_of_duty,
  }));
}

/** The schedule is an outline: a row takes its meaning, and often its rates, from the rows above it. */
function toLines(rows: Row[]): TariffLine[] {
  const lines = new Map<string, TariffLine>();
  let above: Row[] = [];
  for (const row of rows) {
    above = above.filter((parent) => parent.indent < row.indent);
    const { htsno: code } = row;
    if (lines.has(code)) throw new BadFile(`tariff number ${code} appears twice.`);
    if (code) {
      const rated = [...above, row].findLast(({ htsno, general }) => general && code.startsWith(htsno));
      const [description = "", ...path] = [row, ...above].map((level) => level.description.replace(/\s*:$/, ""));
      lines.set(code, {
        code,
        description,
        path,
        leaf: true,
        units: row.units?.filter(Boolean) ?? [],
        general: rated?.general || null,
        special: rated?.special || null,
        column2: rated?.other || null,
      });
    }
    above.push(row);
  }
  for (const code of lines.keys()) {
    for (let length = 4; length < code.length; length += 2) {
      const parent = lines.get(code.slice(0, length));
      if (parent) parent.leaf = false;
    }
  }
  return [...lines.values()];
}

/** USITC names a release in its file name: `hts_2026_rev_10`, `hts_2026_basic`, `2026HTSRev10`. */
function revisionIn(name: string): string | undefined {
  const [, year, revision] = /(20\d\d)\D*?(?:rev(?:ision)?\D?(\d+)|basic)/i.exec(name) ?? [];
  return year && `${year} ${revision ? `Revision ${revision}` : "Basic"}`;
}

/** The export holds no date. A year's basic edition takes effect on its first day. */
function dateOf(revision: string): string | undefined {
  const known: Record<string, string> = scheduleDates;
  return revision.endsWith("Basic") ? `${revision.slice(0, 4)}-01-01` : known[revision];
}

export const scheduleReader: Reader<typeof tariffLines> = {
  dataset: "schedule",
  fileName: /^hts(?!10_484f).*\.(json|csv)$/,
  table: tariffLines,
  async read(file) {
    const rows = toLines(await readRows(file));
    const goods = rows.filter(({ code, leaf }) => leaf && code < "98");
    const unrated = goods.filter(({ general }) => !general).length;
    if (unrated > goods.length / 10) throw new BadFile(`${unrated} of its ${goods.length} lines have no rate.`);
    const revision = revisionIn(file.name);
    const chapters = new Set(goods.map(({ code }) => code.slice(0, 2)));
    return { rows, revision, asOf: revision && dateOf(revision), sample: chapters.size < GOODS_CHAPTERS };
  },
};

export const harmonizedSystemReader: Reader<typeof hsDescriptions> = {
  dataset: "harmonized_system",
  fileName: /^harmonized.system.*\.csv$/,
  table: hsDescriptions,
  async read(file) {
    const hscode = z.string().regex(/^((\d\d){1,3}|TOTAL)$/, "Expected 2, 4 or 6 digits. Was a leading zero lost?");
    const records = await readCsv(file, z.object({ hscode, description: cell }));
    // Chapter 99 and TOTAL are Comtrade's own.
    const rows = records.filter((row) => row.hscode < "98").map((row) => ({ ...row, code: row.hscode }));
    return { rows: [...new Map(rows.map((row) => [row.code, row])).values()] };
  },
};
