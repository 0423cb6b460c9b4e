import { quoted, RowError, unreadableFile } from "../../formats/table/faults.ts";
import { findHeader, type Header, requireHeader } from "../../formats/table/header.ts";
import { type NumberStyle, readUsdCents } from "../../formats/table/numbers.ts";
import { inPieces, type Row, type Source } from "../../formats/table/source.ts";
import { openTable } from "../../formats/table/table.ts";
import { readHsCode } from "../../values/hs-code.ts";
import { type Cents, displayCents, sumCents } from "../../values/money.ts";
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

type DutyHeader = Header<keyof typeof COLUMNS>;

const TARIFF_NUMBER = /^\d{4}\.?\d\d\.?\d\d(\.?\d\d)?$/;

function isLabelled(header: DutyHeader, row: Row, label: RegExp): boolean {
  return !/^#?\d/.test(header.text(row, "line")) && row.cells.some((cell) => label.test(cell));
}

/** Form 7501 numbers only a line's first row. The rows below it have a tariff number, which a fee's row lacks. */
function lineOf(header: DutyHeader, row: Row, above: number | undefined): number | undefined {
  const continues = row.cells.some((cell) => TARIFF_NUMBER.test(cell));
  return header.read(row, "line", readLineNumber) ?? (continues ? above : undefined);
}

function centsIn(header: DutyHeader, row: Row, style: NumberStyle): Cents | undefined {
  const cents = header.read(row, "duty", (text) => readUsdCents(text, style));
  if (cents === undefined || cents >= 0) return cents;
  throw new RowError("INVALID_NUMBER", "Duty cannot be negative. Report what is owed after a refund.");
}

function checkTotal(lines: Iterable<ReportedLine>, stated: Cents | undefined): void {
  const sum = sumCents(lines, ({ cents }) => cents);
  if (stated === undefined || stated === sum) return;
  throw new RowError(
    "WRONG_TOTAL",
    `The total is ${displayCents(stated)}, but the lines add up to ${displayCents(sum)}.`,
  );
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
  let line: number | undefined;
  for await (const row of table.rows()) {
    if (row.number <= header.row.number) continue;
    if (row.number > MAX_ROWS) throw unreadableFile(`The file has more than ${MAX_ROWS} rows.`);
    try {
      header.check(row);
      if (isLabelled(header, row, /^sub-? ?totals?\b/i)) continue;
      const cents = centsIn(header, row, style);
      if (isLabelled(header, row, /^(grand )?totals?\b/i)) {
        checkTotal(lines.values(), cents);
        continue;
      }
      line = lineOf(header, row, line);
      if (cents === undefined) continue;
      if (line === undefined) throw new RowError("MISSING_LINE", "It has an amount, but no line number.");
      const earlier = lines.get(line);
      const hsCode = header.read(row, "hsCode", readCode) ?? earlier?.hsCode;
      lines.set(line, { line, cents: cents + (earlier?.cents ?? 0), hsCode });
    } catch (error) {
      throw error instanceof RowError ? unreadableFile(`Row ${row.number}: ${error.message}`) : error;
    }
  }
  if (lines.size === 0) throw unreadableFile(`The column ${quoted(header.heading("duty"))} has no amounts.`);
  return [...lines.values()];
}
