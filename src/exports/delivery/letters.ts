import type { Mail } from "../../platform/mail/mail.ts";
import { displayCents } from "../../values/money.ts";
import { documentNamed } from "../documents/catalogue.ts";
import type { Invoice } from "../documents/invoice.ts";
import { isConverted } from "../documents/sales.ts";
import { haulText, joinPresent, NOT_GIVEN, personText } from "../documents/wording.ts";
import type { Contents } from "../plan/snapshot.ts";
import type { NotificationRow } from "../tables.ts";
import type { Enclosures, StoredDocument } from "./enclosures.ts";

// A retry must be the same mail to the letter, so these depend on the snapshot and the stored files alone.

type Letter = Pick<Mail, "text" | "attachments">;

/** Who hears of an export. A warehouse without an address hears nothing. */
export function mailsFor(
  contents: Contents,
  packageNumber: string,
): Pick<NotificationRow, "audience" | "recipient" | "subject">[] {
  const { broker, warehouse, exporter } = contents;
  const toBroker = {
    audience: "broker" as const,
    recipient: broker.email,
    subject: `Customs package ${packageNumber} from ${exporter.name}`,
  };
  if (!warehouse.email) return [toBroker];
  return [
    toBroker,
    { audience: "warehouse", recipient: warehouse.email, subject: `Export ${packageNumber} has gone to the broker` },
  ];
}

function facts(invoice: Invoice): string[] {
  return [
    `Invoice: ${invoice.number} of ${invoice.date}`,
    `Exporter: ${invoice.exporter.name}`,
    `Importer of record: ${invoice.importerOfRecord.name}`,
    `Ships from: ${invoice.warehouse.name}`,
    `Port of entry: ${invoice.terms.portOfEntry ?? NOT_GIVEN}`,
    ...(invoice.load ? [`Carrier: ${haulText(invoice)}`] : []),
    `Orders: ${invoice.parcels.length}`,
    `Value: USD ${displayCents(invoice.totalCents)}`,
    ...invoice.sales
      .filter(isConverted)
      .map((sale) => `Sold for: ${sale.currency} ${displayCents(sale.paidCents)}, converted at ${sale.exchangeRate}`),
  ];
}

function listed({ filename, missingCharacters }: StoredDocument): string {
  const marked = missingCharacters.length > 0 && "It marks characters that its font lacks; the CSV has them intact.";
  return joinPresent([`- ${filename}: ${documentNamed(filename).purpose}.`, marked], " ");
}

function enclosureLines({ attached, linked }: Enclosures): string[] {
  const lines = attached.length > 0 ? ["", "Attached:", ...attached.map(listed)] : [];
  if (!linked) return lines;
  const until = linked.expiresAt.toISOString().slice(0, 16).replace("T", " ");
  const links = linked.documents.flatMap((document) => [listed(document), `  ${document.url}`]);
  return [...lines, "", `Too large to attach. Download by ${until} UTC:`, ...links];
}

function contactLines({ terms: { signer }, exporter }: Invoice): string[] {
  const contact = [signer, exporter].find((each) => each?.email || each?.phone);
  return contact ? ["", `Send replies and questions to: ${personText(contact, ", ")}`] : [];
}

export function brokerLetter(invoice: Invoice, enclosures: Enclosures): Letter {
  const lines = [
    `To ${invoice.broker.name}:`,
    "",
    "Please prepare the entry for this consolidated shipment.",
    "",
    ...facts(invoice),
    ...enclosureLines(enclosures),
    ...contactLines(invoice),
  ];
  return { text: lines.join("\n"), attachments: enclosures.attached };
}

export function warehouseLetter(invoice: Invoice, brokerEmail: string): Letter {
  const opening = `The customs package has been mailed to ${invoice.broker.name} (${brokerEmail}).`;
  return { text: [opening, "", ...facts(invoice), `Export: ${invoice.exportId}`].join("\n") };
}
