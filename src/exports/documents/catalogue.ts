import type { FileContent } from "../../platform/files.ts";
import type { Snapshot } from "../plan/snapshot.ts";
import type { Invoice } from "./invoice.ts";
import { invoiceCsv } from "./invoice-csv.ts";
import { invoiceHtml } from "./invoice-html.ts";
import { invoiceJson, manifestJson, packingListJson } from "./json.ts";

export interface Document {
  type: string;
  filename: string;
  contentType: string;
  render(invoice: Invoice): FileContent | Promise<FileContent>;
  /** Without this, every package has the document. */
  neededFor?(snapshot: Snapshot): boolean;
}

const DOCUMENTS: Document[] = [
  {
    type: "cci_human_readable",
    filename: "commercial_customs_invoice.html",
    contentType: "text/html; charset=utf-8",
    render: invoiceHtml,
  },
  {
    type: "cci_csv",
    filename: "commercial_customs_invoice.csv",
    contentType: "text/csv; charset=utf-8",
    render: invoiceCsv,
  },
  {
    type: "cci_json",
    filename: "commercial_customs_invoice.json",
    contentType: "application/json",
    render: invoiceJson,
  },
  { type: "packing_list", filename: "packing_list.json", contentType: "application/json", render: packingListJson },
  { type: "manifest", filename: "manifest.json", contentType: "application/json", render: manifestJson },
];

export const DOCUMENT_MEDIA_TYPES = [...new Set(DOCUMENTS.map(({ contentType }) => contentType.replace(/;.*/, "")))];

export function documentsFor(snapshot: Snapshot): Document[] {
  return DOCUMENTS.filter((document) => document.neededFor?.(snapshot) ?? true);
}

export function documentNamed(filename: string): Document {
  const document = DOCUMENTS.find((candidate) => candidate.filename === filename);
  if (!document) throw new Error(`There is no document ${filename}.`);
  return document;
}
