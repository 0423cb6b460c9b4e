import type { Declaration } from "../../exports/documents/declaration.ts";
import { counted } from "../../exports/documents/wording.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import { type Cents, sumCents, toCents } from "../../values/money.ts";
import type { ReportedLine } from "../tables.ts";
import type { Actual } from "./actual.ts";
import { type WorksheetLine, worksheetLines } from "./lines.ts";
import { dutyByLine, dutyByOrder, feesByOrder } from "./split.ts";

export const CAUSES = ["code", "not_estimated", "rounding", "unknown"] as const;

/** Null where there is no figure. */
export interface Cost {
  duty: Cents | null;
  fees: Cents | null;
}

export interface OrderCost {
  orderId: string;
  externalId: string;
  storeId: string | null;
  valueCents: Cents;
  estimated: Cost;
  actual: Cost;
}

export interface LineCost extends Omit<WorksheetLine, "shares"> {
  /** Null unless the broker reported this very line. */
  actualCents: Cents | null;
  filedHsCode: string | null;
  /** Null unless the two figures or codes differ. */
  cause: (typeof CAUSES)[number] | null;
}

/** What an export was expected to cost and what it did, by order and by line. */
export interface Statement {
  estimated: Cost;
  actual: Cost;
  orders: OrderCost[];
  lines: LineCost[];
  warnings: string[];
}

export function totalOf({ duty, fees }: Cost): Cents | null {
  return duty === null && fees === null ? null : (duty ?? 0) + (fees ?? 0);
}

// Each of a line's duties is rounded by itself.
const ROUNDED_CENTS = 3;

function causeOf(line: WorksheetLine, { cents, hsCode }: ReportedLine): LineCost["cause"] {
  if (hsCode && !line.hsCode?.replaceAll(".", "").startsWith(hsCode)) return "code";
  if (cents === line.estimatedCents) return null;
  if (line.unrated) return "not_estimated";
  if (line.estimatedCents === 0) return "unknown";
  // An entry's value is in whole dollars, so its duty can be off by that on one dollar.
  const onOneDollar = (100 * line.estimatedCents) / Math.max(line.valueCents, 100);
  return Math.abs(cents - line.estimatedCents) <= onOneDollar + ROUNDED_CENTS ? "rounding" : "unknown";
}

function compared({ shares, ...line }: WorksheetLine, reported: ReportedLine | undefined): LineCost {
  return {
    ...line,
    actualCents: reported?.cents ?? null,
    filedHsCode: reported?.hsCode ? formatHsCode(reported.hsCode) : null,
    cause: reported ? causeOf({ ...line, shares }, reported) : null,
  };
}

function warningsOf({ estimate }: Declaration, lines: LineCost[], { dutyCents, feesCents }: Actual): string[] {
  const left = (dutyCents ?? 0) - sumCents(lines, ({ actualCents }) => actualCents ?? 0);
  const unreported = lines.filter(({ actualCents }) => actualCents === null);
  const owing = unreported.filter(({ estimatedCents, unrated }) => estimatedCents > 0 || unrated).length;
  return [
    !estimate && "This export has no estimate, since its goods do not enter the US.",
    estimate?.unrated_value_usd && "The estimate leaves out the duty on goods that could not be rated.",
    dutyCents !== null && feesCents === null && "No fees were reported, so the actual figures are duty alone.",
    dutyCents === null && feesCents !== null && "No duty was reported, so the actual figures are fees alone.",
    left > 0 &&
      unreported.length > 1 &&
      `The duty of ${counted(unreported.length, "line")} was reported as one sum, which is divided among them by their estimates.`,
    left === 0 &&
      owing > 0 &&
      unreported.length < lines.length &&
      `No duty was reported for ${counted(owing, "line")} on which some was expected, so the actual figures may be too low.`,
  ].filter((warning) => typeof warning === "string");
}

export function statementOf(declared: Declaration, actual: Actual): Statement {
  const lines = worksheetLines(declared);
  const reported = new Map(actual.lines?.map((each) => [each.line, each]));
  const { estimate } = declared;

  function spread({ duty, fees }: Cost, ofLines: (total: Cents) => Cents[]): (orderId: string) => Cost {
    const duties = duty === null ? null : dutyByOrder(lines, ofLines(duty));
    const charged = fees === null ? null : feesByOrder(lines, fees);
    return (id) => ({ duty: duties && (duties.get(id) ?? 0), fees: charged && (charged.get(id) ?? 0) });
  }

  const estimated = { duty: estimate && toCents(estimate.duty_usd), fees: estimate && toCents(estimate.fees_usd) };
  const paid = { duty: actual.dutyCents, fees: actual.feesCents };
  const estimatedFor = spread(estimated, (total) => dutyByLine(lines, total, new Map()));
  const paidFor = spread(paid, (total) =>
    dutyByLine(lines, total, new Map(actual.lines?.map(({ line, cents }) => [line, cents]))),
  );
  const costs = lines.map((line) => compared(line, reported.get(line.line)));
  return {
    estimated,
    actual: paid,
    orders: declared.parcels.map(({ id, externalId, storeId, cents }) => ({
      orderId: id,
      externalId,
      storeId: storeId ?? null,
      valueCents: cents,
      estimated: estimatedFor(id),
      actual: paidFor(id),
    })),
    lines: costs,
    warnings: warningsOf(declared, costs, actual),
  };
}
