import type { Block, Printable } from "../../../formats/pdf/blocks.ts";
import type { Party } from "../../../parties/schemas.ts";
import { displayCents } from "../../../values/money.ts";
import { scacOf } from "../../crossing/schemas.ts";
import type { Invoice } from "../invoice.ts";
import { addressText, arrivalText, clipped, counted, haulText, oneLine, personText } from "../wording.ts";
import { fields } from "./fields.ts";
import { marked } from "./marked.ts";

// The sheet is one page whatever was typed, so each field is cut to this many lines.
const MAX_LINES = 4;
const MAX_GOODS = 4;
const MAX_DESCRIPTION = 42;
// A label is an inch and a quarter high.
const LABEL_POINTS = 100;

const partyLines = ({ name, address }: Pick<Party, "name" | "address">): string =>
  `${oneLine(name)}\n${oneLine(addressText(address))}`;

/** The most valuable. */
function goodsText({ summary }: Invoice): string {
  const byValue = summary.toSorted((a, b) => b.cents - a.cents).flatMap(({ goods }) => goods);
  const all = [...new Set(byValue.map(({ description }) => clipped(description, MAX_DESCRIPTION)))];
  const named = all.length > MAX_GOODS ? [...all.slice(0, MAX_GOODS - 1), "and other goods, as on the invoice"] : all;
  return named.join("\n");
}

function weightOf({ terms: { grossWeightKg }, weightKg }: Invoice): string | undefined {
  if (grossWeightKg) return `${grossWeightKg.toLocaleString("en-US")} kg gross`;
  return weightKg === null ? undefined : `${weightKg.toLocaleString("en-US")} kg net, without packing`;
}

function papsBlocks({ crossing }: Invoice): Block[] {
  if (crossing) return [{ kind: "barcode", text: crossing.paps }];
  const text = "None was given. Put the carrier's PAPS label here, and tell the broker its number before you leave.";
  return [
    { kind: "paragraph", text },
    { kind: "space", points: LABEL_POINTS },
  ];
}

function driverBlocks({ summary }: Invoice): Block[] {
  const isFood = summary.some(({ goods }) => goods[0].filing?.agencies.some(({ code }) => code === "FDA_PRIOR_NOTICE"));
  const items = [
    "Ask your dispatcher whether the e-manifest is on file. It is due one hour before you arrive, or 30 minutes under FAST.",
    "Ask the broker whether the entry is on file under this PAPS number. Do not go to the border until both are.",
    ...(isFood
      ? ["Food is on board. Ask the broker whether FDA prior notice was filed, two hours before you arrive."]
      : []),
    "Keep this sheet and the invoice at hand. If the port, the time or the load changes, tell the broker first.",
  ];
  return [
    { kind: "heading", text: "Before you drive to the border" },
    { kind: "list", items },
  ];
}

/** One page for the driver. */
export function printedCoverSheet(invoice: Invoice): Printable {
  const { crossing, terms, broker, exporter, consignee } = invoice;
  const contact = [terms.signer, exporter].find((each) => each?.phone || each?.email);
  const journey = {
    "Port of entry": terms.portOfEntry,
    "Expected arrival": crossing?.arrivalAt && arrivalText(crossing.arrivalAt),
    Carrier: crossing && !invoice.carrier ? `SCAC ${scacOf(crossing)}` : haulText(invoice),
    "Customs broker": `${oneLine(broker.name)}\n${broker.email}`,
    "Picked up at": partyLines(invoice.warehouse),
    "Deliver to": consignee.isStandIn ? null : partyLines(consignee),
    Shipper: partyLines(exporter),
    "Importer of record": partyLines(invoice.importerOfRecord),
    Goods: goodsText(invoice),
    "Shipper's contact": contact && personText(contact),
  };
  return marked(invoice, {
    title: "Cover sheet for the driver",
    reference: `Invoice ${invoice.number} · ${invoice.date}`,
    blocks: [
      { kind: "heading", text: "PAPS number" },
      ...papsBlocks(invoice),
      fields(2, journey, MAX_LINES),
      fields(3, {
        Packages: counted(invoice.parcels.length, "parcel"),
        Weight: weightOf(invoice),
        Value: `USD ${displayCents(invoice.totalCents)}`,
      }),
      ...driverBlocks(invoice),
    ],
  });
}
