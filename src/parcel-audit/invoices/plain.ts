import { quoted, RowError } from "../../formats/table/faults.ts";
import { findHeader, type Header, requireHeader, simplifyHeading } from "../../formats/table/header.ts";
import type { Row } from "../../formats/table/source.ts";
import { readCurrencyCode, required } from "../cells.ts";
import { commonName } from "../charge-names.ts";
import { carrierKey, chargeName } from "../names.ts";
import { type Adapter, chargeOf } from "./adapter.ts";

const COLUMNS = {
  carrier: ["carrier", "carrier_name"],
  trackingNumber: ["tracking_number", "tracking", "tracking_id", "tracking_no"],
  amount: ["amount", "billed_amount", "net_amount", "charge_amount", "total"],
  charge: ["charge", "charge_description", "charge_type", "charge_name"],
  type: ["line_type"],
  currency: ["currency", "currency_code"],
  invoiceNumber: ["invoice_number", "invoice", "invoice_no"],
  invoiceDate: ["invoice_date"],
  shipDate: ["ship_date", "shipment_date"],
  service: ["service", "service_level", "service_type"],
  zone: ["zone"],
  actualWeight: ["actual_weight", "weight"],
  billedWeight: ["billed_weight", "rated_weight"],
  weightUnit: ["weight_unit"],
  length: ["length"],
  width: ["width"],
  height: ["height"],
  lengthUnit: ["length_unit", "dimension_unit"],
  deliveredAt: ["delivered_at", "delivery_date"],
  promisedAt: ["promised_at", "promised_date"],
};

type Field = keyof typeof COLUMNS;

const REQUIRED: Field[] = ["carrier", "trackingNumber", "amount"];

/** These headings may as well stand over the goods, so such a column counts only if it has a freight or fuel charge. */
const VAGUE_HEADINGS = ["description", "line_description", "item", "details", "type", "frais", "libelle"];

function headerOf(head: Row[]): Header<Field> {
  const header = requireHeader(head, COLUMNS, REQUIRED);
  if (header.has("charge")) return header;
  const below = head.filter((row) => row.number > header.row.number);
  const heading = VAGUE_HEADINGS.find((each) => {
    const at = header.names.indexOf(simplifyHeading(each));
    const kinds = below.map(({ cells }) => commonName(chargeName(cells[at] ?? "")).kind);
    return kinds.includes("transportation") || kinds.includes("fuel");
  });
  return heading ? requireHeader(head, { ...COLUMNS, charge: [heading] }, REQUIRED) : header;
}

const NO_CHARGE_COLUMN = {
  row: null,
  reason: "NO_CHARGE_COLUMN",
  message:
    'No column names the charges, so a shipment\'s amounts are taken together as its total. Add a "charge" column to have each checked.',
};

function readLineType(text: string): string {
  if (/^(shipment|adjustment|return)$/i.test(text)) return text.toLowerCase();
  throw new RowError("INVALID_LINE_TYPE", `${quoted(text)} is not shipment, adjustment or return.`);
}

/** Our own format, for any carrier: one row for each charge. */
export const plain: Adapter<Field> = {
  find: (head) => findHeader(head, COLUMNS, REQUIRED),
  require: headerOf,
  warningsAbout: (header) => (header.has("charge") ? [] : [NO_CHARGE_COLUMN]),
  numbers: ["amount", "actualWeight", "billedWeight", "length", "width", "height"],
  dates: ["invoiceDate", "shipDate", "deliveredAt", "promisedAt"],
  identify: (cells) => ({
    carrier: carrierKey(cells.code("carrier") ?? ""),
    trackingNumber: cells.code("trackingNumber") ?? "",
    isReturn: cells.text("type")?.toLowerCase() === "return",
  }),
  read(cells) {
    const currency = cells.read("currency", readCurrencyCode);
    const cents = required(cells.cents("amount", currency), cells.header.heading("amount"));
    const actualWeight = cells.weight("actualWeight", "weightUnit");
    const sides = [cells.measure("length"), cells.measure("width"), cells.measure("height")];
    const charge = chargeOf(cells.text("charge") ?? "Total", cents, cells.read("type", readLineType) === "adjustment");
    return {
      invoiceNumber: cells.code("invoiceNumber"),
      invoiceDate: cells.date("invoiceDate"),
      currency,
      parcel: {
        service: cells.text("service"),
        zone: cells.text("zone"),
        shipDate: cells.date("shipDate"),
        actualWeight,
        billedWeight: cells.weight("billedWeight", "weightUnit"),
        size: cells.size(sides, "lengthUnit", actualWeight?.unit),
        deliveredAt: cells.moment("deliveredAt"),
        promisedAt: cells.moment("promisedAt"),
      },
      charges: [cells.header.has("charge") ? charge : { ...charge, unnamed: true }],
    };
  },
};
