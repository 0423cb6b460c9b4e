import type { Block, Column, Row } from "../../../formats/pdf/blocks.ts";
import { rateSourceText } from "../../../orders/rates/rate.ts";
import { displayCents } from "../../../values/money.ts";
import { capitalize } from "../../../values/text.ts";
import type { Invoice } from "../invoice.ts";
import { isConverted, type SaleTotal } from "../sales.ts";

const COLUMNS: Column[] = [
  { header: "Currency", width: 50 },
  { header: "Orders", width: 40, align: "right" },
  { header: "Before discounts", width: 90, align: "right" },
  { header: "Discounts", width: 80, align: "right" },
  { header: "Price paid", width: 90, align: "right" },
  { header: "USD for one unit", width: 85, align: "right" },
  { header: "Rate used", width: 205 },
  { header: "Value in USD", width: 84, align: "right" },
];

function rowOf(sale: SaleTotal): Row {
  const { currency, orderCount, paidCents, discountCents, usdCents } = sale;
  return [
    currency,
    String(orderCount),
    ...[paidCents + discountCents, discountCents, paidCents].map((cents) => `${currency} ${displayCents(cents)}`),
    ...(isConverted(sale) ? [String(sale.exchangeRate), capitalize(rateSourceText(sale))] : ["", ""]),
    displayCents(usdCents),
  ];
}

/** 19 CFR 141.86 asks for the price in the currency of the purchase. */
export function salesBlocks({ sales }: Invoice): Block[] {
  if (!sales.some((sale) => isConverted(sale) || sale.discountCents > 0)) return [];
  const text =
    "Each line is converted and rounded to the cent. The entry may have to use the rate that CBP certifies for the day of export.";
  return [
    { kind: "heading", text: "Prices paid" },
    { kind: "table", columns: COLUMNS, rows: sales.map(rowOf) },
    ...(sales.some(isConverted) ? [{ kind: "paragraph" as const, text }] : []),
  ];
}
