import { quoted, RowError, unreadableFile } from "../../formats/table/faults.ts";
import { type Columns, findHeader, Header } from "../../formats/table/header.ts";
import type { Row } from "../../formats/table/source.ts";
import { readCurrencyCode, readMeasure, required } from "../cells.ts";
import { type ChargeName, chargeName, FUEL, LATE_BILLING, TRANSPORTATION } from "../names.ts";
import { type Adapter, type Cells, chargeOf } from "./adapter.ts";

/** Each field's heading, and its zero-based place in a file without a header. */
const LAYOUT = {
  invoiceDate: ["Invoice Date", 4],
  invoiceNumber: ["Invoice Number", 5],
  invoiceCurrency: ["Invoice Currency Code", 9],
  shipDate: ["Transaction Date", 11],
  leadNumber: ["Lead Shipment Number", 13],
  pieces: ["Package Quantity", 18],
  trackingNumber: ["Tracking Number", 20],
  actualWeight: ["Entered Weight", 26],
  actualUnit: ["Entered Weight Unit of Measure", 27],
  billedWeight: ["Billed Weight", 28],
  billedUnit: ["Billed Weight Unit of Measure", 29],
  dimensions: ["Package Dimensions", 32],
  zone: ["Zone", 33],
  category: ["Charge Category Code", 34],
  classification: ["Charge Classification Code", 43],
  description: ["Charge Description", 45],
  currency: ["Transaction Currency Code", 50],
  amount: ["Net Amount", 52],
  deliveredAt: ["Shipment Delivery Date", 121],
  lengthUnit: ["Package Dimension Unit Of Measure", 195],
} as const;

type Field = keyof typeof LAYOUT;

const STANDARD_WIDTH = 250;

const COLUMNS = Object.fromEntries(
  Object.entries(LAYOUT).map(([field, [heading]]): [string, readonly string[]] => [field, [heading]]),
) as Columns<Field>;

function isChargeRow({ cells }: Row): boolean {
  return /^(FRT|FSC|ACC|INF|TAX|GOV|BRK|MSC)$/i.test(cells[LAYOUT.classification[1]] ?? "");
}

function find(head: Row[]): Header<Field> | undefined {
  const named = findHeader(head, COLUMNS, ["trackingNumber", "classification", "amount"]);
  const sample = head.find(isChargeRow);
  if (named || !sample) return named;
  const cells = new Array<string>(Math.max(STANDARD_WIDTH, sample.cells.length)).fill("");
  for (const [heading, position] of Object.values(LAYOUT)) cells[position] = heading;
  return new Header({ number: 0, cells }, COLUMNS, []);
}

function nameOf(classification: string, description: string): ChargeName {
  const named = chargeName(description);
  if (classification === "FRT" && named.code !== "address correction") return TRANSPORTATION;
  if (classification === "FSC") return FUEL;
  return classification === "TAX" || classification === "GOV" ? { kind: "other", code: named.code } : named;
}

function sidesOf(cells: Cells<Field>): (number | undefined)[] | undefined {
  return cells.read("dimensions", (text) => {
    const sides = text.split(/[x×]/i);
    if (sides.length !== 3) throw new RowError("INVALID_NUMBER", `${quoted(text)} is not length x width x height.`);
    return sides.map((side) => readMeasure(side.trim(), cells.style.numbers));
  });
}

/** The UPS billing data file: one row for each charge. */
export const ups: Adapter<Field> = {
  find,
  require(head) {
    const header = find(head);
    if (header) return header;
    throw unreadableFile("This is not a UPS billing file: column 44 holds no charge classification, such as FRT.");
  },
  numbers: ["amount", "actualWeight", "billedWeight"],
  dates: ["invoiceDate", "shipDate", "deliveredAt"],
  identify: (cells) => ({
    carrier: "UPS",
    trackingNumber: cells.code("trackingNumber") ?? cells.code("leadNumber") ?? "",
    isReturn: cells.text("category")?.toUpperCase() === "RTN",
  }),
  read(cells) {
    const classification = cells.text("classification")?.toUpperCase() ?? "";
    const description = cells.text("description") ?? classification;
    const currency = cells.read("currency", readCurrencyCode) ?? cells.read("invoiceCurrency", readCurrencyCode);
    const cents = cells.cents("amount", currency) ?? (classification === "INF" ? 0 : undefined);
    const isAdjustment = cells.text("category")?.toUpperCase() === "ADJ";
    const charge = chargeOf(
      description,
      required(cents, "Net Amount"),
      isAdjustment,
      nameOf(classification, description),
    );
    const namesService = charge.kind === "transportation" && (!charge.adjustment || LATE_BILLING.test(description));
    const billedWeight = cells.weight("billedWeight", "billedUnit");
    return {
      invoiceNumber: cells.code("invoiceNumber"),
      invoiceDate: cells.date("invoiceDate"),
      currency,
      parcel: {
        service: namesService ? description.replace(LATE_BILLING, "") : undefined,
        zone: cells.text("zone"),
        shipDate: cells.date("shipDate"),
        pieces: cells.measure("pieces"),
        actualWeight: cells.weight("actualWeight", "actualUnit"),
        billedWeight,
        size: cells.size(sidesOf(cells) ?? [], "lengthUnit", billedWeight?.unit),
        deliveredAt: cells.moment("deliveredAt"),
      },
      charges: [charge],
    };
  },
};
