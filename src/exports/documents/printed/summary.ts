import type { Block, Cell, Column, Row } from "../../../formats/pdf/blocks.ts";
import { type Cents, displayCents, displayDollars } from "../../../values/money.ts";
import type { EntryLine } from "../entry/lines.ts";
import type { Invoice } from "../invoice.ts";
import { counted, joinPresent, manufacturerText, NOT_GIVEN, oneLine, weightText } from "../wording.ts";

const COLUMNS: Column[] = [
  { header: "No.", width: 30 },
  { header: "HTS code", width: 60 },
  { header: "Origin", width: 34 },
  { header: "Manufacturer ID, name and address", width: 165 },
  { header: "USMCA", width: 38 },
  { header: "Description", width: 145 },
  { header: "Quantity", width: 54, align: "right" },
  { header: "Net kg", width: 52, align: "right" },
  { header: "Value", width: 62, align: "right" },
  { header: "Estimated duty", width: 84, align: "right" },
];

function valueCell(cents: Cents, customsCents: Cents): Cell {
  return cents === customsCents
    ? displayCents(cents)
    : { text: displayCents(cents), note: `Customs value\n${displayCents(customsCents)}` };
}

function dutyCell(duty: EntryLine["duty"]): Cell {
  if (!duty) return "Not estimated";
  const additional = duty.additional.map(
    ({ heading, note, rate }) => (heading || rate) && `${heading ?? note}: ${rate ?? "exempt"}`,
  );
  return { text: displayCents(duty.cents), note: joinPresent([...additional, `Base: ${duty.baseRate}`], "\n") };
}

function rowOf({ goods: [goods, ...others], ...entry }: EntryLine): Row {
  const { manufacturer } = goods.details;
  const lines = counted(entry.lineCount, "line");
  return [
    String(entry.number),
    goods.hsCode ?? NOT_GIVEN,
    goods.countryOfOrigin ?? NOT_GIVEN,
    manufacturer
      ? { text: goods.manufacturerId ?? "ID not given", note: oneLine(manufacturerText(manufacturer)) }
      : NOT_GIVEN,
    goods.usmcaCriterion ? "Yes" : "No",
    {
      text: oneLine(goods.description),
      note: others.length > 0 ? `and ${counted(others.length, "other product")}, ${lines}` : lines,
    },
    entry.quantities.map(({ quantity, unit }) => `${quantity} ${oneLine(unit)}`).join("\n"),
    weightText(entry.weightKg),
    valueCell(entry.cents, entry.customsCents),
    dutyCell(entry.duty),
  ];
}

function* rows({ summary, weightKg, totalCents, estimate }: Invoice): Generator<Row> {
  for (const entry of summary) yield rowOf(entry);
  const duty = estimate?.unrated_value_usd === 0 ? displayDollars(estimate.duty_usd) : "";
  yield { total: ["Total", "", "", "", "", "", "", weightText(weightKg), displayCents(totalCents), duty] };
}

export function summaryBlocks(invoice: Invoice): Block[] {
  return [
    { kind: "heading", text: "Summary by code, origin, manufacturer and claim" },
    { kind: "table", columns: COLUMNS, rows: rows(invoice) },
  ];
}
