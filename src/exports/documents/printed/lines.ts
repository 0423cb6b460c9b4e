import { displayCents, formatUnitPrice } from "../../../platform/money.ts";
import type { Block, Cell, Column, Row } from "../../../platform/pdf/blocks.ts";
import type { Goods } from "../goods.ts";
import type { Invoice } from "../invoice.ts";
import type { Parcel } from "../parcels.ts";
import { consigneeText, joinPresent, metalText, NOT_GIVEN, weightText } from "../wording.ts";

const COLUMNS: Column[] = [
  { header: "Line", width: 30 },
  { header: "SKU", width: 68 },
  { header: "Description", width: 213 },
  { header: "HTS code", width: 60 },
  { header: "Origin", width: 32 },
  { header: "Manufacturer ID", width: 84 },
  { header: "USMCA", width: 36 },
  { header: "Quantity", width: 46, align: "right" },
  { header: "Net kg", width: 47, align: "right" },
  { header: "Unit price", width: 48, align: "right" },
  { header: "Value", width: 62, align: "right" },
];

/** A caller's arithmetic can send 33.99 as 33.989999999999995. */
const withoutNoise = (number: number): number => Number(number.toPrecision(15));

function descriptionOf({ name, description, details }: Goods): Cell {
  const note = joinPresent([name !== description && name, details.materials, metalText(details)], " · ");
  return note ? { text: description, note } : description;
}

function bandOf(parcel: Parcel): Row {
  const tracking = parcel.trackingNumber && `Tracking ${parcel.trackingNumber}`;
  const value = `USD ${displayCents(parcel.cents)}`;
  return { band: joinPresent([`Order ${parcel.externalId}`, consigneeText(parcel), tracking, value], " · ") };
}

function* rows(invoice: Invoice): Generator<Row> {
  for (const parcel of invoice.parcels) {
    yield bandOf(parcel);
    for (const { goods, ...line } of parcel.lines) {
      yield [
        String(line.number),
        goods.sku,
        descriptionOf(goods),
        goods.hsCode ?? NOT_GIVEN,
        goods.countryOfOrigin ?? NOT_GIVEN,
        goods.manufacturerId ?? NOT_GIVEN,
        goods.usmcaCriterion ? `Yes, ${goods.usmcaCriterion}` : "No",
        `${withoutNoise(line.quantity)} ${goods.unit}`,
        weightText(line.weightKg),
        formatUnitPrice(withoutNoise(line.unitValueUsd)),
        displayCents(line.cents),
      ];
    }
  }
  const weight = weightText(invoice.weightKg);
  yield { total: ["Total", "", "", "", "", "", "", "", weight, "", displayCents(invoice.totalCents)] };
}

export function linesTable(invoice: Invoice): Block {
  return { kind: "table", columns: COLUMNS, rows: rows(invoice) };
}
