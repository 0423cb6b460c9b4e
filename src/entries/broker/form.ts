import { RowError } from "../../formats/table/faults.ts";
import { readUsdCents } from "../../formats/table/numbers.ts";
import type { PostedForm } from "../../platform/http/form.ts";
import { validate } from "../../platform/http/input.ts";
import type { Reservation } from "../../platform/memory/budget.ts";
import { AppError, type Issue, invalidField } from "../../values/errors.ts";
import { toDollars } from "../../values/money.ts";
import { type ReportRequest, reportRequest } from "../schemas.ts";
import { readDutyFile } from "./duty-file.ts";

export const LABELS = {
  status: "Status",
  entryNumber: "Entry number",
  note: "Note",
  dutyUsd: "Total duty, USD",
  feesUsd: "Fees, USD",
  file: "A file with the duty of each line",
};

export const lineField = (line: number): string => `line-${line}`;

function amount(name: string, typed = ""): number | undefined {
  if (typed.trim() === "") return undefined;
  try {
    const cents = readUsdCents(typed.trim(), { decimal: ".", certain: true });
    if (cents >= 0) return toDollars(cents);
  } catch (error) {
    if (!(error instanceof RowError)) throw error;
  }
  throw invalidField(name, `"${typed.slice(0, 40)}" is not an amount in US dollars, such as 1250.00.`);
}

async function linesIn({ fields, file }: PostedForm, memory: Reservation): Promise<ReportRequest["lines"]> {
  const typed = Object.entries(fields).flatMap(([name, text]) => {
    const line = Number(/^line-(\d{1,6})$/.exec(name)?.[1]);
    const dutyUsd = line ? amount(name, text) : undefined;
    return dutyUsd === undefined ? [] : { line, dutyUsd };
  });
  if (!file) return typed;
  if (typed.length > 0) throw invalidField("file", "Type the lines or upload them, but not both.");
  const reserve = (bytes: number): Promise<void> => memory.reserve(bytes, "workbook");
  return (await readDutyFile(file, reserve)).map(({ cents, ...line }) => ({ ...line, dutyUsd: toDollars(cents) }));
}

/** The report that one of the page's forms makes. */
export async function reportIn(form: PostedForm, memory: Reservation): Promise<ReportRequest> {
  const { status, entryNumber, note, dutyUsd, feesUsd, revision } = form.fields;
  if (!status) throw invalidField("status", "Choose where the entry stands.");
  if (status === "queried" && !note?.trim()) throw invalidField("question", "Write your question.");
  return validate(reportRequest, {
    status,
    entryNumber,
    // A browser sends each line break as two characters, and counted it as one.
    note: note?.replaceAll("\r\n", "\n"),
    dutyUsd: amount("dutyUsd", dutyUsd),
    feesUsd: amount("feesUsd", feesUsd),
    lines: await linesIn(form, memory),
    revision: revision ? Number(revision) : undefined,
  });
}

/** A refusal in the words of the page. It throws again an error that is not the broker's to mend. */
export function faultOf(error: unknown): { message: string; status: number } {
  if (!(error instanceof AppError) || error.status >= 500) throw error;
  const [issue] = (error.extras.details?.issues ?? []) as Issue[];
  const field = error.extras.field ?? "";
  const label = LABELS[field as keyof typeof LABELS] ?? /^line-(\d+)$/.exec(field)?.[0].replace("line-", "Line ");
  return { message: [label, issue?.message ?? error.message].filter(Boolean).join(": "), status: error.status };
}
