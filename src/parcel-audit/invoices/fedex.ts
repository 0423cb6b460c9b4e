import { readText } from "../../formats/table/cells.ts";
import { findHeader, requireHeader, simplifyHeading } from "../../formats/table/header.ts";
import { toCents } from "../../values/money.ts";
import { readAmount, readTime, required } from "../cells.ts";
import { chargeName, serviceKey } from "../names.ts";
import { totalOf } from "../rating/bill.ts";
import { type Adapter, type Cells, chargeOf } from "./adapter.ts";
import type { Charge } from "./row.ts";

const COLUMNS = {
  invoiceDate: ["Invoice Date"],
  invoiceNumber: ["Invoice Number"],
  prefix: ["Ground Tracking ID Prefix"],
  trackingNumber: ["Express or Ground Tracking ID"],
  transportation: ["Transportation Charge Amount"],
  net: ["Net Charge Amount"],
  service: ["Service Type"],
  groundService: ["Ground Service"],
  shipDate: ["Shipment Date"],
  deliveryDate: ["POD Delivery Date"],
  deliveryTime: ["POD Delivery Time"],
  actualWeight: ["Actual Weight Amount"],
  actualUnit: ["Actual Weight Units"],
  billedWeight: ["Rated Weight Amount"],
  billedUnit: ["Rated Weight Units"],
  pieces: ["Number of Pieces"],
  length: ["Dim Length"],
  width: ["Dim Width"],
  height: ["Dim Height"],
  lengthUnit: ["Dim Unit"],
  zone: ["Zone Code"],
};

type Field = keyof typeof COLUMNS;

const REQUIRED: Field[] = ["trackingNumber", "net"];
const CHARGE_HEADING = simplifyHeading("Tracking ID Charge Description");
const FULL_TRACKING_LENGTH = 12;

/** The pairs of columns that all have the same two headings. Tools that load the file add a number to each. */
function listedCharges({ header, row, style }: Cells<Field>): [description: string, cents: number][] {
  return header.names.flatMap((name, at) => {
    if (!name.startsWith(CHARGE_HEADING)) return [];
    const [description, amount] = [row.cells[at], row.cells[at + 1]];
    if (!amount) return [];
    const cents = toCents(readAmount(amount, style.numbers, style.currency));
    return [[readText(required(description || undefined, "Tracking ID Charge Description"), 200), cents]];
  });
}

function chargesOf(cells: Cells<Field>): Charge[] {
  const net = required(cells.cents("net"), "Net Charge Amount");
  const transportation = cells.cents("transportation");
  const parts = listedCharges(cells);
  if (transportation) parts.unshift(["Transportation", transportation]);
  if (parts.length === 0) return [chargeOf("Total", net, false)];

  const charges: Charge[] = [];
  for (const [description, cents] of parts) {
    const charge = chargeOf(description, cents, net < 0);
    // A discount is folded into its charge, which makes each row a whole billing however many discounts it has.
    const isDiscount = cents < 0 && !charge.adjustment;
    const discounted = isDiscount && charges.find((each) => each.code === charge.code);
    if (discounted) discounted.cents += cents;
    else charges.push(charge);
  }
  const rest = net - totalOf(charges);
  const unitemised = "Amount not itemised";
  return rest === 0
    ? charges
    : [...charges, { ...chargeName(unitemised), description: unitemised, cents: rest, adjustment: net < 0 }];
}

/** Ground Service mostly says how a parcel was paid for, but Home Delivery there is a service with its own rates. */
function serviceOf(cells: Cells<Field>): string | undefined {
  const [service, ground] = [cells.text("service"), cells.text("groundService")];
  const isHomeDelivery = /home delivery/i.test(ground ?? "") && serviceKey(service ?? "ground") === "ground";
  return isHomeDelivery ? "Home Delivery" : (service ?? ground);
}

/** The FedEx Billing Online download: one row for each shipment. It names no currency. */
export const fedex: Adapter<Field> = {
  find: (head) => findHeader(head, COLUMNS, REQUIRED),
  require: (head) => requireHeader(head, COLUMNS, REQUIRED),
  numbers: ["transportation", "net", "actualWeight", "billedWeight"],
  dates: ["invoiceDate", "shipDate", "deliveryDate"],
  identify(cells) {
    const id = cells.code("trackingNumber") ?? "";
    const prefix = id && id.length < FULL_TRACKING_LENGTH ? cells.code("prefix") : undefined;
    return { carrier: "FEDEX", trackingNumber: (prefix ?? "") + id };
  },
  read(cells) {
    const billedWeight = cells.weight("billedWeight", "billedUnit");
    const sides = [cells.measure("length"), cells.measure("width"), cells.measure("height")];
    const [day, time] = [cells.date("deliveryDate"), cells.read("deliveryTime", readTime)];
    return {
      invoiceNumber: cells.code("invoiceNumber"),
      invoiceDate: cells.date("invoiceDate"),
      parcel: {
        service: serviceOf(cells),
        zone: cells.text("zone"),
        shipDate: cells.date("shipDate"),
        pieces: cells.measure("pieces"),
        actualWeight: cells.weight("actualWeight", "actualUnit"),
        billedWeight,
        size: cells.size(sides, "lengthUnit", billedWeight?.unit),
        deliveredAt: day && time ? `${day}T${time}` : day,
      },
      charges: chargesOf(cells),
    };
  },
};
