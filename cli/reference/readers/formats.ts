import { isUtf8 } from "node:buffer";
import { gunzipSync } from "node:zlib";
import { z } from "zod";
import { readDate } from "../../../src/formats/table/dates.ts";
import { orRowError, RowError } from "../../../src/formats/table/faults.ts";
import { findHeader, requireHeader } from "../../../src/formats/table/header.ts";
import { inPieces, type Source } from "../../../src/formats/table/source.ts";
import { openTable } from "../../../src/formats/table/table.ts";
import { BadFile, type SourceFile } from "../dataset.ts";

const MAX_UNPACKED_BYTES = 200_000_000;
const PIECE_BYTES = 64 * 1024;

function unpack({ bytes }: SourceFile): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES });
  } catch (error) {
    throw new BadFile(`it cannot be unpacked (${(error as Error).message}).`);
  }
}

function check<Schema extends z.ZodType>(schema: Schema, input: unknown, place = ""): z.output<Schema> {
  const { data, error } = schema.safeParse(input);
  if (!error) return data;
  const [issue] = error.issues;
  throw new BadFile(
    `${[place, issue?.path.join(".")].filter(Boolean).join(", ") || "its top level"}: ${issue?.message}`,
  );
}

/** JSON can escape a NUL or half of a surrogate pair, and Postgres stores neither. */
function storable(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replaceAll("\0", "").toWellFormed() : value;
}

export function readJson<Value>(file: SourceFile, schema: z.ZodType<Value>): Value {
  const bytes = unpack(file);
  if (!isUtf8(bytes)) throw new BadFile("it is not UTF-8 text. Save it as UTF-8.");
  const text = new TextDecoder().decode(bytes);
  let value: unknown;
  try {
    value = JSON.parse(text, storable);
  } catch (error) {
    throw new BadFile(`it is not JSON (${(error as Error).message}).`);
  }
  return check(schema, value);
}

function sourceOf(bytes: Uint8Array): Source {
  return {
    size: bytes.length,
    async *read(offset, length) {
      yield* inPieces(bytes.subarray(offset, offset + length), PIECE_BYTES);
    },
  };
}

/** The rows of a table whose headings are the schema's keys. A column may be missing if its schema has a default. */
export async function readCsv<Schema extends z.ZodObject>(
  file: SourceFile,
  schema: Schema,
): Promise<z.output<Schema>[]> {
  const fields = Object.keys(schema.shape);
  const columns = Object.fromEntries(fields.map((field) => [field, [field]]));
  const required = fields.filter((field) => !schema.shape[field].safeParse(undefined).success);
  const table = await openTable(sourceOf(unpack(file)), { accepts: (head) => !!findHeader(head, columns, required) });
  const header = requireHeader(table.head, columns, required);
  const records: z.output<Schema>[] = [];
  for await (const row of table.rows()) {
    if (row.number <= header.row.number) continue;
    const fault = orRowError(() => header.check(row));
    if (fault instanceof RowError) throw new BadFile(`row ${row.number}: ${fault.message}`);
    const cells = Object.fromEntries(fields.map((field) => [field, header.text(row, field)]));
    records.push(check(schema, cells, `row ${row.number}`));
  }
  return records;
}

/** The digits of a code of 4 to 10 digits. */
export const code = z
  .string()
  .transform((text) => text.replace(/[.\s]/g, ""))
  .pipe(z.string().regex(/^\d{4,10}$/, "Expected a tariff code of 4 to 10 digits."));

/** A code from a table, which a spreadsheet may have read as a number. */
export const cellCode = code.refine((digits) => digits.length % 2 === 0, "A digit is missing. Was a zero lost?");

/** A date, or null for an empty cell. */
export const dayCell = z.string().transform((text, context) => {
  const day = /^(NA|N\/A|null|-|)$/i.test(text) ? null : orRowError(() => readDate(text));
  if (!(day instanceof RowError)) return day;
  context.addIssue({ code: "custom", message: day.message });
  return z.NEVER;
});
