import type { Column, Printable, Row } from "../../../formats/pdf/blocks.ts";
import type { UsmcaCertifier } from "../../../parties/terms.ts";
import { mapLazily } from "../../../values/lazy.ts";
import type { Goods } from "../goods.ts";
import type { Invoice } from "../invoice.ts";
import { addressText, manufacturerText, NOT_GIVEN, oneLine, partyText, personText } from "../wording.ts";
import { fields } from "./fields.ts";
import { marked } from "./marked.ts";

// Prescribed word for word by element 9 of Annex 5-A.
const STATEMENT =
  "I certify that the goods described in this document qualify as originating and the information contained in this document is true and accurate. I assume responsibility for proving such representations and agree to maintain and present upon request or to make available during a verification visit, documentation necessary to support this certification.";

const ROLES = { EXPORTER: "Exporter", PRODUCER: "Producer", IMPORTER: "Importer" };

const COLUMNS: Column[] = [
  { header: "SKU", width: 75 },
  { header: "Description", width: 175 },
  { header: "HS code", width: 45 },
  { header: "Criterion", width: 45 },
  { header: "Origin", width: 35 },
  { header: "Producer", width: 165 },
];

function certifierText(certifier: UsmcaCertifier, invoice: Invoice): string {
  const company = { EXPORTER: invoice.exporter, IMPORTER: invoice.importerOfRecord, PRODUCER: null }[certifier.role];
  const address = certifier.address ?? company?.address;
  return `${personText(certifier)}\n${address ? addressText(address, "\n") : "Address not given"}`;
}

function rowOf(goods: Goods): Row {
  return [
    goods.sku,
    goods.description,
    goods.hsCode?.slice(0, "0000.00".length) ?? NOT_GIVEN,
    goods.usmcaCriterion ?? NOT_GIVEN,
    goods.countryOfOrigin ?? NOT_GIVEN,
    manufacturerText(goods.details.manufacturer),
  ].map(oneLine);
}

/** The nine elements of USMCA Annex 5-A, for the goods of one invoice. */
export function printedCertification(invoice: Invoice): Printable {
  const certifier = invoice.usmcaCertifier;
  if (!certifier) throw new Error(`Export ${invoice.exportId} has no USMCA certifier.`);
  const claimed = invoice.goods.filter((goods) => goods.usmcaCriterion);
  const signed = certifier.signsElectronically && !invoice.isDraft;
  return marked(invoice, {
    title: "USMCA certification of origin",
    reference: `United States-Mexico-Canada Agreement, Annex 5-A · Invoice ${invoice.number} of ${invoice.date}`,
    blocks: [
      fields(2, {
        "1. Certified by the": ROLES[certifier.role],
        "2. Certifier": certifierText(certifier, invoice),
        "3. Exporter": partyText(invoice.exporter),
        "4. Producer": "Shown with each good below",
        "5. Importer": partyText(invoice.importerOfRecord),
      }),
      { kind: "heading", text: "6 and 7. Goods, tariff classification and origin criterion" },
      { kind: "table", columns: COLUMNS, rows: mapLazily(claimed, rowOf) },
      { kind: "heading", text: "8. Blanket period" },
      { kind: "paragraph", text: `None. This certification covers the single shipment on invoice ${invoice.number}.` },
      { kind: "heading", text: "9. Authorised signature and date" },
      { kind: "paragraph", text: STATEMENT },
      fields(3, {
        Name: personText(certifier),
        Signature: signed ? `/s/ ${certifier.name}\nSigned electronically` : "",
        Date: signed ? invoice.date : "",
      }),
    ],
  });
}
