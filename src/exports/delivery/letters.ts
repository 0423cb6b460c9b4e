import { shipperAddress } from "../../parties/schemas.ts";
import { oneLine } from "../../platform/mail/mail.ts";
import { displayCents } from "../../values/money.ts";
import { CHANGES_FILE, MAX_MAILED_CHANGES } from "../amendments/change-list.ts";
import type { RevisionChange } from "../amendments/schemas.ts";
import type { InvoiceHeading } from "../documents/invoice.ts";
import { isConverted } from "../documents/sales.ts";
import { counted, haulText, joinPresent, NOT_GIVEN, personText } from "../documents/wording.ts";
import { hasCrossed, wasFiled } from "../entry.ts";
import type { Contents } from "../plan/snapshot.ts";
import type { Entry } from "../schemas.ts";
import type { Enclosures, StoredDocument } from "./enclosures.ts";
import type { NewMail } from "./mails.ts";
import type { CustomsPackage } from "./package.ts";
import type { Draft } from "./send-once.ts";

const MAX_LISTED_PARCELS = 500;
const DRIVERS_PAPER = "cover_sheet.pdf";

/** Who hears of a revision. A warehouse without an address hears nothing. */
export function mailsFor({ broker, warehouse, exporter }: Contents, number: string, revision = 1): NewMail[] {
  const [toBroker, toWarehouse] =
    revision === 1
      ? [`Customs package ${number} from ${exporter.name}`, `Export ${number} has gone to the broker`]
      : [
          `Revision ${revision} of customs package ${number} from ${exporter.name}`,
          `Export ${number} was amended: revision ${revision}`,
        ];
  const mails: NewMail[] = [{ audience: "broker", recipient: broker.email, subject: toBroker }];
  if (warehouse.email) mails.push({ audience: "warehouse", recipient: warehouse.email, subject: toWarehouse });
  return mails;
}

function facts(invoice: InvoiceHeading): string[] {
  return [
    `Invoice: ${invoice.number} of ${invoice.date}`,
    `Exporter: ${invoice.exporter.name}`,
    `Importer of record: ${invoice.importerOfRecord.name}`,
    `Ships from: ${invoice.warehouse.name}`,
    `Port of entry: ${invoice.terms.portOfEntry ?? NOT_GIVEN}`,
    ...(invoice.load ? [`Carrier: ${haulText(invoice)}`] : []),
    `Orders: ${invoice.parcelCount}`,
    `Value: USD ${displayCents(invoice.totalCents)}`,
    ...invoice.sales
      .filter(isConverted)
      .map((sale) => `Sold for: ${sale.currency} ${displayCents(sale.paidCents)}, converted at ${sale.exchangeRate}`),
  ];
}

const papsLines = ({ crossing }: InvoiceHeading): string[] => (crossing ? [`PAPS number: ${crossing.paps}`] : []);

function listed({ filename, purpose, missingCharacters }: StoredDocument): string {
  const marked = missingCharacters.length > 0 && "It marks characters that its font lacks; the CSV has them intact.";
  return joinPresent([`- ${filename}: ${purpose}.`, marked], " ");
}

function enclosureLines({ attached, linked }: Enclosures): string[] {
  const lines = attached.length > 0 ? ["", "Attached:", ...attached.map(listed)] : [];
  if (!linked) return lines;
  const until = linked.expiresAt.toISOString().slice(0, 16).replace("T", " ");
  const links = linked.documents.flatMap((document) => [listed(document), `  ${document.url}`]);
  return [...lines, "", `Too large to attach. Download by ${until} UTC:`, ...links];
}

function contactLines({ terms: { signer }, exporter }: InvoiceHeading): string[] {
  const contact = [signer, exporter].find((each) => each?.email || each?.phone);
  return contact ? ["", `Send replies and questions to: ${personText(contact, ", ")}`] : [];
}

const greeting = (invoice: InvoiceHeading): string[] => [`To ${invoice.broker.name}:`, ""];
const PLEASE_FILE = "Please prepare the entry for this consolidated shipment.";
const namesOf = (documents: StoredDocument[]): string[] => documents.map(({ filename }) => filename);

/** Each item is one line, whatever a user's text in it holds. */
const asText = (lines: string[]): string => lines.map(oneLine).join("\n");

function shipperOf({ terms, exporter, warehouse }: InvoiceHeading): string | undefined {
  return shipperAddress({ signer: terms.signer, exporter }, warehouse);
}

function bullets(title: string, items: string[], limit = items.length, where = ""): string[] {
  if (items.length === 0) return [];
  const rest = items.length > limit ? [`and ${(items.length - limit).toLocaleString("en-US")} more${where}.`] : [];
  return ["", title, ...[...items.slice(0, limit), ...rest].map((item) => `- ${item}`)];
}

const entryName = (entry: Entry | null): string => (entry?.entryNumber ? `Entry ${entry.entryNumber}` : "The entry");

function afterAmending(entry: Entry | null): string {
  if (!wasFiled(entry)) return "Please file from this revision. If you have filed already, tell the exporter at once.";
  const way = entry?.history.some(({ status }) => status === "liquidated")
    ? "It has liquidated, so that may take a protest."
    : hasCrossed(entry)
      ? "The goods were released, so correct the entry summary, or file a post-summary correction if it is paid."
      : "Replace its data, and check that the carrier's manifest agrees.";
  return `${entryName(entry)} has been filed, so the entry itself needs correcting. ${way}`;
}

function opening({ invoice, revision, amendment, changes, entry }: CustomsPackage): string[] {
  if (!amendment) return [PLEASE_FILE];
  const { since, reason } = amendment;
  const skipped = revision - since > 1 && "The revisions in between did not reach you.";
  const messages = changes.map(({ message }) => message);
  return [
    joinPresent([`Revision ${revision} of invoice ${invoice.number} replaces revision ${since}.`, skipped], " "),
    `Reason: ${reason}`,
    ...bullets("What changed:", messages, MAX_MAILED_CHANGES, `, in ${CHANGES_FILE.filename}`),
    ...(changes.length === 0 ? ["", `Nothing differs from revision ${since}.`] : []),
    "",
    afterAmending(entry),
    "The documents below are complete, and replace all earlier ones.",
  ];
}

/** What keeps one parcel from being entered twice. */
function cautions({ revision, heldRevision, withdrawals }: CustomsPackage): string[] {
  const copy =
    heldRevision === revision ? ["This package was mailed before. It is the same shipment: file it once."] : [];
  const moved = withdrawals.map(
    ({ package_number, order_count }) =>
      `This package has ${counted(order_count, "order")} withdrawn from package ${package_number}. Make sure that none is entered under both.`,
  );
  return [...copy, ...moved].flatMap((line) => ["", line]);
}

export function brokerLetter(customsPackage: CustomsPackage, enclosures: Enclosures, link: string): Draft {
  const { invoice } = customsPackage;
  const lines = [
    ...greeting(invoice),
    ...opening(customsPackage),
    ...cautions(customsPackage),
    ...bullets("Before you file:", invoice.actions),
    "",
    ...facts(invoice),
    ...papsLines(invoice),
    ...enclosureLines(enclosures),
    "",
    "Report the entry number, its status and the duty, ask a question, or download the latest documents:",
    `  ${link}`,
    ...contactLines(invoice),
  ];
  return { text: asText(lines), replyTo: shipperOf(invoice), attached: namesOf(enclosures.attached) };
}

export function voidLetter({ invoice, voided, entry }: CustomsPackage): Draft {
  const lines = [
    ...greeting(invoice),
    `Customs package ${invoice.number} from ${invoice.exporter.name} is void, with all of its revisions.`,
    `Reason: ${voided?.reason}`,
    ...papsLines(invoice),
    "",
    wasFiled(entry)
      ? `${entryName(entry)} has been filed, so the entry itself needs cancelling or correcting.`
      : "Do not file it. If you have filed already, cancel the entry and tell the exporter at once.",
    "If its orders ship later, they come in a new package with another number.",
    ...contactLines(invoice),
  ];
  return { text: asText(lines), replyTo: shipperOf(invoice), attached: [] };
}

function parcelLines(changes: RevisionChange[]): string[] {
  const of = (kind: RevisionChange["kind"]): string[] =>
    changes.filter((change) => change.kind === kind).map(({ message }) => message);
  return [
    ...bullets("Take these parcels off the truck:", of("order_removed"), MAX_LISTED_PARCELS),
    ...bullets("Put these parcels on the truck:", of("order_added"), MAX_LISTED_PARCELS),
  ];
}

const mailedTo = (invoice: InvoiceHeading, brokerEmail: string): string =>
  `has been mailed to ${invoice.broker.name} (${brokerEmail}).`;
const exportLines = (invoice: InvoiceHeading): string[] => [
  "",
  ...facts(invoice),
  ...papsLines(invoice),
  `Export: ${invoice.exportId}`,
];

export function warehouseLetter(customsPackage: CustomsPackage, brokerEmail: string): Draft {
  const { invoice, revision, amendment, voided, changes, files, missedNotice } = customsPackage;
  if (voided) {
    const lines = [
      `Export ${invoice.number} is void. Its parcels must not cross under its papers.`,
      `Reason: ${voided.reason}`,
      "",
      "Take the papers back from the driver, and ask the carrier to take the shipment off the e-manifest.",
    ];
    return { text: asText([...lines, ...exportLines(invoice)]), attached: [] };
  }
  if (!amendment)
    return {
      text: asText([`The customs package ${mailedTo(invoice, brokerEmail)}`, ...exportLines(invoice)]),
      attached: [],
    };
  // A release can be withdrawn, so only the status that stands says that the truck has gone.
  if (customsPackage.entry?.status === "released" || customsPackage.entry?.status === "liquidated") {
    const lines = [
      `Revision ${revision} of the customs package ${mailedTo(invoice, brokerEmail)}`,
      `Reason: ${amendment.reason}`,
      "",
      "The entry was already released, so this corrects its record. There is nothing to load or unload.",
    ];
    return { text: asText([...lines, ...exportLines(invoice)]), attached: [] };
  }
  const attached = files.filter(({ filename }) => filename === DRIVERS_PAPER).map(({ filename }) => filename);
  const lines = [
    `Revision ${revision} of the customs package ${mailedTo(invoice, brokerEmail)}`,
    `Reason: ${amendment.reason}`,
    ...parcelLines(changes),
    "",
    ...(missedNotice
      ? [`The notice of revision ${amendment.since} may not have reached you. Check the load against the packing list.`]
      : []),
    `The truck must carry exactly ${counted(invoice.parcelCount, "parcel")} for this export.`,
    `Replace the driver's papers with those of revision ${revision}, and ask the carrier to update the e-manifest.`,
    ...(attached.length > 0 ? ["The new cover sheet is attached."] : []),
  ];
  return { text: asText([...lines, ...exportLines(invoice)]), attached };
}

// Earlier releases stored no letter. If theirs may be with the provider, it is written again to the byte.

export function releasedBrokerLetter(invoice: InvoiceHeading, enclosures: Enclosures): Draft {
  const lines = [
    ...greeting(invoice),
    PLEASE_FILE,
    "",
    ...facts(invoice),
    ...enclosureLines(enclosures),
    ...contactLines(invoice),
  ];
  return { text: lines.join("\n"), attached: namesOf(enclosures.attached), untagged: true };
}

export function releasedWarehouseLetter(invoice: InvoiceHeading, brokerEmail: string): Draft {
  const lines = [
    `The customs package ${mailedTo(invoice, brokerEmail)}`,
    "",
    ...facts(invoice),
    `Export: ${invoice.exportId}`,
  ];
  return { text: lines.join("\n"), attached: [], untagged: true };
}
