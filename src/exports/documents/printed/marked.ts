import type { Printable } from "../../../formats/pdf/blocks.ts";
import type { Invoice } from "../invoice.ts";

/** Says in the title and at the foot of every page that a document is a draft or a later revision. */
export function marked({ mark }: Invoice, document: Printable): Printable {
  if (!mark) return document;
  return { ...document, title: `${document.title} · ${mark}`, reference: `${mark} · ${document.reference}` };
}
