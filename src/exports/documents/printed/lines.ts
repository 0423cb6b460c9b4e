import type { Block, Cell, Column, Row } from "../../../formats/pdf/blocks.ts";
import { orderLabel } from "../../../orders/order.ts";
import type { Sale } from "../../../orders/schemas.ts";
import { displayCents, displayDollars, formatUnitPrice } from "../../../values/money.ts";
import type { Goods } from "../goods.ts";
import type { Invoice } from "../invoice.ts";
import type { InvoiceLine, Parcel } from "../parcels.ts";
import { isConverted } from "../sales.ts";
import { consigneeText, joinPresent, metalText, NOT_GIVEN, oneLine, weightText } from "../wording.ts";

const COLUMNS: Column[] = [
  { header: "Line", width: 30 },
  { header: "SKU", width: 68 },
  { header: "Description", width: 193 },
  { header: "HTS code", width: 60 },
  { header: "Origin", width: 32 },
  { header: "Manufacturer ID", width: 84 },
  { header: "USMCA", width: 36 },
  { header: "Quantity", width: 46, align: "right" },
  { header: "Net kg", width: 47, align: "right" },
  { header: "Unit price", width: 60, align: "right" },
  { header: "Value", width: 70, align: "right" },
];

const MAX_PREPARED = 500;

/** A caller's arithmetic can send 33.99 as 33.989999999999995. */
const withoutNoise = (number: number): number => Number(number.toPrecision(15));

function descriptionOf({ name, description, details }: Goods): Cell {
  const note = joinPresent([name !== description && name, details.materials, metalText(details)], " · ");
  return note ? { text: oneLine(description), note: oneLine(note) } : oneLine(description);
}

const inCurrency = ({ currency }: Sale, amount: number): string => `${currency} ${displayDollars(amount)}`;

/** The price paid in USD, over the price as it was sold and how that came to be paid. */
function priceCells({ unitValueUsd, cents, sale }: Omit<InvoiceLine, "goods">, order: Sale): Cell[] {
  const [unit, value] = [formatUnitPrice(withoutNoise(unitValueUsd)), displayCents(cents)];
  if (!sale) return [unit, value];
  const paid = [
    isConverted(order) && inCurrency(order, sale.total),
    sale.discount > 0 && `after ${displayDollars(sale.discount)} off`,
  ];
  return [
    { text: unit, note: `${order.currency} ${formatUnitPrice(withoutNoise(sale.unitPrice))}` },
    { text: value, note: joinPresent(paid, "\n") },
  ];
}

function bandOf(parcel: Parcel): Row {
  const tracking = parcel.trackingNumber && `Tracking ${parcel.trackingNumber}`;
  const { sale, externalId, storeId = null } = parcel;
  const paid = isConverted(sale) ? `${inCurrency(sale, sale.total)} at ${sale.exchangeRate} = ` : "";
  const value = `${paid}USD ${displayCents(parcel.cents)}`;
  const order = `Order ${orderLabel({ externalId, storeId })}`;
  return { band: oneLine(joinPresent([order, consigneeText(parcel), tracking, value], " · ")) };
}

function* rows(invoice: Invoice): Generator<Row> {
  // Only a small export's lines repeat their products often enough for this to be worth its memory.
  const descriptions = new Map(invoice.goods.slice(0, MAX_PREPARED).map((goods) => [goods, descriptionOf(goods)]));
  for (const parcel of invoice.parcels) {
    yield bandOf(parcel);
    for (const { goods, ...line } of parcel.lines) {
      yield [
        String(line.number),
        oneLine(goods.sku),
        descriptions.get(goods) ?? descriptionOf(goods),
        goods.hsCode ?? NOT_GIVEN,
        goods.countryOfOrigin ?? NOT_GIVEN,
        goods.manufacturerId ?? NOT_GIVEN,
        goods.usmcaCriterion ? `Yes, ${goods.usmcaCriterion}` : "No",
        `${withoutNoise(line.quantity)} ${oneLine(goods.unit)}`,
        weightText(line.weightKg),
        ...priceCells(line, parcel.sale),
      ];
    }
  }
  const weight = weightText(invoice.weightKg);
  yield { total: ["Total", "", "", "", "", "", "", "", weight, "", displayCents(invoice.totalCents)] };
}

export function linesTable(invoice: Invoice): Block {
  return { kind: "table", columns: COLUMNS, rows: rows(invoice) };
}
