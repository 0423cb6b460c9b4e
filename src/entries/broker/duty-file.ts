import { quoted, RowError, unreadableFile } from "../../formats/table/faults.ts";
import { findHeader, type Header, requireHeader } from "../../formats/table/header.ts";
import { type NumberStyle, readUsdCents } from "../../formats/table/numbers.ts";
import { inPieces, type Row, type Source } from "../../formats/table/source.ts";
import { openTable } from "../../formats/table/table.ts";
import { readHsCode } from "../../values/hs-code.ts";
import type { ReportedLine } from "../tables.ts";

const PIECE_BYTES = 64 * 1024;
const MAX_ROWS = 100_000;

// No heading of an estimate is here, so a worksheet that comes back unfilled is never taken for the actual duty.
const COLUMNS = {
  line: ["line", "entry line", "line number", "line no", "line item", "ligne"],
  duty: ["actual_duty_usd", "actual duty", "duty", "duty paid", "total duty", "duty amount", "duty usd", "droits"],
  hsCode: ["filed_hs_code"],
};

const REQUIRED = ["line", "duty"] as const;

function sourceOf(bytes: Uint8Array): Source {
  return {
    size: bytes.length,
    async *read(offset, length) {
      yield* inPieces(bytes.subarray(offset, offset + length), PIECE_BYTES);
    },
  };
}

function readLineNumber(text: string): number {
  const number = Number(/^#?0*([1-9]\d{0,5})([.,]0+)?$/.exec(text)?.[1]);
  if (number) return number;
  throw new RowError("INVALID_NUMBER", `${quoted(text)} is not a line number.`);
}

function readCode(text: string): string {
  const code = readHsCode(text);
  if (code) return code;
  throw new RowError("INVALID_HS_CODE", `${quoted(text)} is not a tariff code.`);
}

function readRow(header: Header<keyof typeof COLUMNS>, row: Row, style: NumberStyle): ReportedLine | undefined {
  header.check(row);
  const isTotal = row.cells.some((cell) => /^(grand |sub-?)?totals?\b/i.test(cell));
  if (isTotal && !/^#?\d/.test(header.text(row, "line"))) return undefined;
  const cents = header.read(row, "duty", (text) => readUsdCents(text, style));
  if (cents === undefined) return undefined;
  if (cents < 0) throw new RowError("INVALID_NUMBER", "Duty cannot be negative. Report what is owed after a refund.");
  const line = header.read(row, "line", readLineNumber);
  if (line === undefined) throw new RowError("MISSING_LINE", "It has an amount, but no line number.");
  return { line, cents, hsCode: header.read(row, "hsCode", readCode) };
}

/**
 * The duty of each line in a broker's CSV or workbook. Rows of one line are added up, as Form 7501 has one for each
 * chapter 99 number. One bad row refuses the file, because the rest would be a wrong total.
 */
export async function readDutyFile(bytes: Uint8Array, reserve?: Source["reserve"]): Promise<ReportedLine[]> {
  const table = await openTable(
    { ...sourceOf(bytes), reserve },
    { accepts: (head) => !!findHeader(head, COLUMNS, REQUIRED) },
  );
  const header = requireHeader(table.head, COLUMNS, REQUIRED);
  const style = table.numberStyle(header.positionsOf("duty"));
  const lines = new Map<number, ReportedLine>();
  for await (const row of table.rows()) {
    if (row.number <= header.row.number) continue;
    if (row.number > MAX_ROWS) throw unreadableFile(`The file has more than ${MAX_ROWS} rows.`);
    try {
      const read = readRow(header, row, style);
      if (!read) continue;
      const earlier = lines.get(read.line);
      lines.set(read.line, {
        ...read,
        cents: read.cents + (earlier?.cents ?? 0),
        hsCode: read.hsCode ?? earlier?.hsCode,
      });
    } catch (error) {
      throw error instanceof RowError ? unreadableFile(`Row ${row.number}: ${error.message}`) : error;
    }
  }
  if (lines.size === 0) throw unreadableFile(`The column ${quoted(header.heading("duty"))} has no amounts.`);
  return [...lines.values()];
}
