import { stringify } from "csv-stringify/sync";

// Carriers' files, written from plain objects. Nothing here imports the product or vitest, so bench/ can use it.

export const dollars = (cents) => (cents / 100).toFixed(2);

/** A CSV file with a column for every key that any of the rows has. */
export function csvOf(rows) {
  return stringify(rows, { header: true, columns: [...new Set(rows.flatMap(Object.keys))] });
}

const UPS_POSITIONS = {
  invoiceDate: 4,
  invoice: 5,
  currency: 9,
  shipDate: 11,
  pieces: 18,
  tracking: 20,
  actualWeight: 26,
  actualUnit: 27,
  billedWeight: 28,
  billedUnit: 29,
  dimensions: 32,
  zone: 33,
  category: 34,
  classification: 43,
  description: 45,
  amount: 52,
  delivered: 121,
};

/** A UPS billing file without a header: 250 columns, and a row for each charge. */
export function upsFile(charges) {
  const defaults = { currency: "USD", category: "SHP", actualUnit: "L", billedUnit: "L" };
  const rows = charges.map((charge) => {
    const cells = new Array(250).fill("");
    for (const [field, position] of Object.entries(UPS_POSITIONS)) {
      cells[position] = charge[field] ?? defaults[field] ?? "";
    }
    return cells.join();
  });
  return `${rows.join("\r\n")}\r\n`;
}

const FEDEX_PAIRS = 25;

/** A FedEx Billing Online file. Each shipment has its cells by heading, and `charges` as [description, amount]. */
export function fedexFile(shipments, headings = undefined) {
  const named = [...new Set(shipments.flatMap(Object.keys))].filter((key) => key !== "charges");
  const pairs = new Array(FEDEX_PAIRS).fill(["Tracking ID Charge Description", "Tracking ID Charge Amount"]);
  const header = headings ?? [...named, ...pairs.flat()];
  const rows = shipments.map(({ charges = [], ...cells }) => {
    const listed = charges.flat();
    return header.map((heading) => (heading.startsWith("Tracking ID Charge") ? listed.shift() : cells[heading]) ?? "");
  });
  return stringify([header, ...rows]);
}
