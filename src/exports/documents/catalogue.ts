import { writePdf } from "../../formats/pdf/write.ts";
import type { FileContent } from "../../platform/files.ts";
import type { Contents } from "../plan/snapshot.ts";
import { aceShipmentJson } from "./ace-shipment.ts";
import { entryWorksheet } from "./entry/worksheet.ts";
import type { Invoice } from "./invoice.ts";
import { invoiceCsv } from "./invoice-csv.ts";
import { invoiceJson, manifestJson, packingListJson } from "./json.ts";
import { printedCoverSheet } from "./printed/cover-sheet.ts";
import { writeHtml } from "./printed/html.ts";
import { printedInvoice } from "./printed/invoice.ts";
import { printedCertification } from "./printed/usmca.ts";

interface Rendered {
  content: FileContent;
  /** Complete once `content` has been read. */
  missingCharacters?: string[];
}

/** What decides which documents a package has. */
export type DocumentNeeds = Pick<Contents, "usmcaCertifier" | "crossing">;

export interface Document {
  type: string;
  filename: string;
  contentType: string;
  /** What the broker's mail says that it is. */
  purpose: string;
  render(invoice: Invoice): Rendered | Promise<Rendered>;
  /** Without this, every package has the document. */
  neededFor?(contents: DocumentNeeds): boolean;
}

const DOCUMENTS: Document[] = [
  {
    type: "cci_human_readable",
    filename: "commercial_customs_invoice.html",
    contentType: "text/html; charset=utf-8",
    purpose: "the invoice, for a browser",
    render: (invoice) => ({ content: writeHtml(printedInvoice(invoice)) }),
  },
  {
    type: "cci_csv",
    filename: "commercial_customs_invoice.csv",
    contentType: "text/csv; charset=utf-8",
    purpose: "one row per line, to import",
    render: (invoice) => ({ content: invoiceCsv(invoice) }),
  },
  {
    type: "cci_json",
    filename: "commercial_customs_invoice.json",
    contentType: "application/json",
    purpose: "the invoice and its summary, as data",
    render: (invoice) => ({ content: invoiceJson(invoice) }),
  },
  {
    type: "cci_pdf",
    filename: "commercial_customs_invoice.pdf",
    contentType: "application/pdf",
    purpose: "the invoice, with the summary for the entry first",
    render: (invoice) => writePdf(printedInvoice(invoice)),
  },
  {
    type: "packing_list",
    filename: "packing_list.json",
    contentType: "application/json",
    purpose: "the contents of each parcel",
    render: (invoice) => ({ content: packingListJson(invoice) }),
  },
  {
    type: "manifest",
    filename: "manifest.json",
    contentType: "application/json",
    purpose: "one row per parcel",
    render: (invoice) => ({ content: manifestJson(invoice) }),
  },
  {
    type: "usmca_certification",
    filename: "usmca_certification.pdf",
    contentType: "application/pdf",
    purpose: "the certification of origin for the USMCA claims",
    render: (invoice) => writePdf(printedCertification(invoice)),
    neededFor: (contents) => contents.usmcaCertifier !== null,
  },
  {
    type: "entry_worksheet",
    filename: "entry_worksheet.csv",
    contentType: "text/csv; charset=utf-8",
    purpose: "one row per entry line, in the shape of Form 7501",
    render: (invoice) => ({ content: entryWorksheet(invoice) }),
  },
  {
    type: "cover_sheet",
    filename: "cover_sheet.pdf",
    contentType: "application/pdf",
    purpose: "the page that the driver carries",
    render: (invoice) => writePdf(printedCoverSheet(invoice)),
  },
  {
    type: "ace_shipment",
    filename: "ace_shipment.json",
    contentType: "application/json",
    purpose: "the shipment, for the carrier's e-manifest",
    render: (invoice) => ({ content: aceShipmentJson(invoice) }),
    neededFor: (contents) => Boolean(contents.crossing),
  },
];

export const DOCUMENT_MEDIA_TYPES = [...new Set(DOCUMENTS.map(({ contentType }) => contentType.replace(/;.*/, "")))];

export function documentsFor(contents: DocumentNeeds): Document[] {
  return DOCUMENTS.filter((document) => document.neededFor?.(contents) ?? true);
}

export function documentNamed(filename: string): Document {
  const document = DOCUMENTS.find((candidate) => candidate.filename === filename);
  if (!document) throw new Error(`There is no document ${filename}.`);
  return document;
}
