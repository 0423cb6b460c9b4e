import { RowError } from "../../formats/table/faults.ts";
import { type Cents, displayCents, sumCents } from "../../values/money.ts";
import { keepUnits, paidCents, type SoldLine, spreadDiscount } from "../pricing.ts";
import { type Figures, settleDiscount, unsettledDiscount } from "./discount.ts";
import type { Arithmetic } from "./layouts.ts";
import type { Match, ProductFinder } from "./products.ts";
import { LINE_REMOVED } from "./read-line.ts";
import { type Amounts, type FileLine, firstOf, hasState, linesOf, type Notes, type OrderRows } from "./rows.ts";

/** A file's line with its product, on its way to the price paid. */
export type SaleLine = SoldLine &
  Match &
  Pick<FileLine, "name" | "requiresShipping" | "net"> & { row: number; kept: number };

export function saleLinesOf(rows: OrderRows, findProduct: ProductFinder): SaleLine[] {
  // Shopify keeps a refunded or removed line. Only its waiting, in an order that is fulfilled, gives it away.
  const lines = rows.flatMap(({ row, data }) => linesOf(data).map((line) => ({ row, line })));
  const isDone = hasState(rows, "fulfilled") && lines.some(({ line }) => !line.waiting);
  return lines.map(({ row, line }) => {
    const { name, quantity, requiresShipping, net, discountCents = 0 } = line;
    const kept = isDone && line.waiting && requiresShipping !== false ? 0 : (line.kept ?? quantity);
    return {
      ...findProduct(line),
      row,
      name,
      quantity,
      kept,
      unitPrice: Number(line.price),
      discountCents,
      requiresShipping,
      net,
    };
  });
}

/** ShipStation, among others, lists a discount as a line with a negative price. */
export function isDiscountLine({ unitPrice, product }: SaleLine): boolean {
  return unitPrice < 0 && !product;
}

function subtotalsOf(rows: OrderRows): Cents[] {
  const given = rows.flatMap(({ data }) => data.amounts?.subtotal ?? []);
  return given.length > 1 ? [...given.slice(0, 1), sumCents(given, (cents) => cents)] : given;
}

/** A plain "Discount" column is the order's if only its first row has one, or all have the same. Otherwise it is each line's. */
function placeDiscounts(
  lines: SaleLine[],
  rows: OrderRows,
  notes: Notes,
): { lines: SaleLine[]; orderDiscount?: Cents } {
  const byRow = new Map(
    rows.flatMap(({ row, data }) =>
      data.amounts?.discount === undefined ? [] : [[row, data.amounts.discount] as const],
    ),
  );
  const [first] = byRow.values();
  if (first === undefined) return { lines };
  const mayBeOrders = !rows.some(({ data }) => data.amounts?.orderDiscount !== undefined);
  const isRepeated = mayBeOrders && byRow.size > 1 && first > 0 && new Set(byRow.values()).size === 1;
  const paid = sumCents(lines, paidCents);
  const addsUp = subtotalsOf(rows).includes(paid - first * byRow.size);
  if (isRepeated && !addsUp && !subtotalsOf(rows).includes(paid - first)) {
    notes.warn(
      "DISCOUNT_ASSUMED",
      `Each row has a discount of ${displayCents(first)}, which was taken once for the order. If it is each line's, name the column "Line Discount".`,
    );
  }
  if ((isRepeated && !addsUp) || (mayBeOrders && byRow.size === 1 && byRow.has(rows[0]?.row ?? 0)))
    return { lines, orderDiscount: first };
  return { lines: lines.map((line) => ({ ...line, discountCents: line.discountCents || (byRow.get(line.row) ?? 0) })) };
}

function figuresOf(rows: OrderRows, lines: SaleLine[]): Figures {
  const amount = (name: keyof Amounts): Cents | undefined => firstOf(rows, ({ amounts }) => amounts?.[name]);
  return {
    subtotals: subtotalsOf(rows),
    net: lines.some(({ net }) => net),
    discounted: rows.some(({ data }) => data.discounted),
    orderDiscount: amount("orderDiscount"),
    refunded: amount("refunded"),
    shipping: amount("shipping"),
    tax: amount("tax"),
    fees: amount("fees"),
    giftCard: amount("giftCard"),
    total: amount("total"),
  };
}

/** The lines that are left after refunds, each with its part of every discount. */
export function paidLines(all: SaleLine[], rows: OrderRows, arithmetic: Arithmetic, notes: Notes): SaleLine[] {
  const discountLines = all.filter(isDiscountLine);
  for (const { row } of discountLines)
    notes.skip(row, { reason: "DISCOUNT_LINE", message: "The line is a discount, which was spread over the others." });
  const placed = placeDiscounts(
    all.filter((line) => !isDiscountLine(line)),
    rows,
    notes,
  );
  const figures = figuresOf(rows, placed.lines);
  figures.orderDiscount =
    figures.orderDiscount ||
    (discountLines.length > 0 ? -sumCents(discountLines, paidCents) : (placed.orderDiscount ?? figures.orderDiscount));

  // A store's subtotal may be from before or after units were removed, and its discount goes with it.
  const left = placed.lines.map((line) => keepUnits(line, line.kept));
  const asSold = settleDiscount(placed.lines, figures, arithmetic);
  const asLeft = asSold ? undefined : settleDiscount(left, figures, arithmetic);
  const { cents, remark } = asSold ?? asLeft ?? unsettledDiscount(placed.lines, figures, arithmetic);
  const basis = asLeft ? left : placed.lines;
  const worth = sumCents(basis, paidCents);
  if (cents > worth || basis.some((line) => paidCents(line) < 0)) {
    throw new RowError("INVALID_DISCOUNT", "A discount is more than the price that it comes off.");
  }

  const isReduced =
    placed.lines.some(({ kept, quantity }) => kept < quantity) ||
    rows.some(({ data }) => data.noLine?.reason === LINE_REMOVED.reason);
  // Where only the units that are left are listed, a refund is what the subtotal has more.
  const isExplained = remark?.reason === "SUBTOTAL_MISMATCH" && figures.net && figures.refunded;
  if (remark && !isExplained) notes.warn(remark.reason, remark.message);
  if ((figures.refunded || hasState(rows, "partly_refunded")) && !isReduced && !hasState(rows, "refunded")) {
    const amount = figures.refunded ? displayCents(figures.refunded) : "Part of the price";
    notes.warn(
      "PARTLY_REFUNDED",
      `${amount} was refunded, and the file does not say for what. Check that the stored lines are what ships.`,
    );
  }
  return spreadDiscount(basis, cents).flatMap((line) => {
    if (line.kept > 0) return keepUnits(line, line.kept);
    notes.skip(line.row, LINE_REMOVED);
    notes.warn(
      LINE_REMOVED.reason,
      `${line.product?.sku ?? line.name ?? "A line"} was refunded or removed, and was left out.`,
      line.row,
    );
    return [];
  });
}
