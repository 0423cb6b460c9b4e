import type { Attachment, Mail } from "../../platform/mail/mail.ts";
import { displayCents } from "../../platform/money.ts";
import type { Invoice } from "../documents/invoice.ts";
import type { Snapshot } from "../plan/snapshot.ts";
import type { NotificationRow } from "../tables.ts";

// A retry must be the same mail to the letter, so these depend on the snapshot and the stored files alone.

type Letter = Pick<Mail, "text" | "attachments">;

/** Who hears of an export. A warehouse without an address hears nothing. */
export function mailsFor(
  snapshot: Snapshot,
  packageNumber: string,
): Pick<NotificationRow, "audience" | "recipient" | "subject">[] {
  const { broker, warehouse, exporter } = snapshot;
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
    `Orders: ${invoice.parcels.length}`,
    `Value: USD ${displayCents(invoice.totalCents)}`,
  ];
}

export function brokerLetter(invoice: Invoice, attachments: Attachment[]): Letter {
  const lines = [
    `To ${invoice.broker.name}:`,
    "",
    "Please prepare the entry for this consolidated shipment.",
    "",
    ...facts(invoice),
    "",
    "Attached:",
    ...attachments.map(({ filename }) => `- ${filename}`),
  ];
  return { text: lines.join("\n"), attachments };
}

export function warehouseLetter(invoice: Invoice, brokerEmail: string): Letter {
  const opening = `The customs package has been mailed to ${invoice.broker.name} (${brokerEmail}).`;
  return { text: [opening, "", ...facts(invoice), `Export: ${invoice.exportId}`].join("\n") };
}
