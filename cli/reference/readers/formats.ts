import { gunzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { z } from "zod";
import { BadFile, type SourceFile } from "../dataset.ts";

const MAX_UNPACKED_BYTES = 200_000_000;

function unpack({ bytes }: SourceFile): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES });
  } catch (error) {
    throw new BadFile(`it cannot be unpacked (${(error as Error).message}).`);
  }
}

export function check<Value>(schema: z.ZodType<Value>, input: unknown, place = ""): Value {
  const { data, error } = schema.safeParse(input);
  if (!error) return data;
  const [issue] = error.issues;
  throw new BadFile(
    `${[place, issue?.path.join(".")].filter(Boolean).join(", ") || "its top level"}: ${issue?.message}`,
  );
}

export function readJson<Value>(file: SourceFile, schema: z.ZodType<Value>): Value {
  const text = new TextDecoder().decode(unpack(file));
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new BadFile(`it is not JSON (${(error as Error).message}).`);
  }
  return check(schema, value);
}

export async function readCsv<Row>(file: SourceFile, schema: z.ZodType<Row>): Promise<Row[]> {
  const columns = (header: string[]): string[] => header.map((name) => name.toLowerCase().replace(/\W+/g, "_"));
  const records = parse(Buffer.from(unpack(file)), { columns, bom: true, trim: true, skip_empty_lines: true });
  return records.map((record, index) => check(schema, record, `row ${index + 2}`));
}

/** The digits of a code of 4 to 10 digits. */
export const code = z
  .string()
  .transform((text) => text.replace(/[.\s]/g, ""))
  .pipe(z.string().regex(/^\d{4,10}$/, "Expected a tariff code of 4 to 10 digits."));

export const optionalDay = z
  .string()
  .optional()
  .transform((text) => (text && text !== "NA" ? text : null))
  .pipe(z.iso.date("Expected a date like 2026-08-22.").nullable());
