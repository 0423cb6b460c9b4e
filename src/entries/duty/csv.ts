import type { CsvCell } from "../../formats/csv.ts";
import { type Cents, formatCents, toDollars } from "../../values/money.ts";
import { type Cost, type LineCost, type OrderCost, totalOf } from "./statement.ts";

const amount = (cents: Cents | null): CsvCell => (cents === null ? null : formatCents(cents));

const costCells = (cost: Cost): CsvCell[] => [cost.duty, cost.fees, totalOf(cost)].map(amount);

/** A number, since text that starts with a minus would be guarded as a formula. */
function difference(actual: Cents | null, estimated: Cents | null): CsvCell {
  return actual === null || estimated === null ? null : toDollars(actual - estimated);
}

export const ORDER_COLUMNS = [
  "order_id",
  "store_id",
  "external_id",
  "value_usd",
  "estimated_duty_usd",
  "estimated_fees_usd",
  "estimated_usd",
  "actual_duty_usd",
  "actual_fees_usd",
  "actual_usd",
  "difference_usd",
];

export function orderRow({ orderId, storeId, externalId, valueCents, estimated, actual }: OrderCost): CsvCell[] {
  return [
    orderId,
    storeId,
    externalId,
    amount(valueCents),
    ...costCells(estimated),
    ...costCells(actual),
    difference(totalOf(actual), totalOf(estimated)),
  ];
}

export const LINE_COLUMNS = [
  "line",
  "hs_code",
  "country_of_origin",
  "description",
  "value_usd",
  "estimated_duty_usd",
  "actual_duty_usd",
  "filed_hs_code",
  "difference_usd",
  "cause",
];

export function lineRow(line: LineCost): CsvCell[] {
  const estimated = line.unrated ? null : line.estimatedCents;
  return [
    line.line,
    line.hsCode,
    line.countryOfOrigin,
    line.description,
    amount(line.valueCents),
    amount(estimated),
    amount(line.actualCents),
    line.filedHsCode,
    difference(line.actualCents, estimated),
    line.cause,
  ];
}
