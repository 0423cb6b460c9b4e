import type { Block, Printable } from "../../../formats/pdf/blocks.ts";
import { countryName } from "../../../values/countries.ts";
import { displayCents } from "../../../values/money.ts";
import type { Invoice } from "../invoice.ts";
import { isConverted } from "../sales.ts";
import {
  amountsText,
  arrivalText,
  bondText,
  counted,
  haulText,
  joinPresent,
  NOT_GIVEN,
  partyText,
  personText,
  weightText,
} from "../wording.ts";
import { estimateBlocks } from "./estimate.ts";
import { fields } from "./fields.ts";
import { linesTable } from "./lines.ts";
import { marked } from "./marked.ts";
import { salesBlocks } from "./sales.ts";
import { summaryBlocks } from "./summary.ts";
import { valuationBlocks } from "./valuation.ts";

function datesOfSale({ parcels }: Invoice): string | undefined {
  const days = [...new Set(parcels.map(({ orderedAt }) => orderedAt?.slice(0, 10) ?? ""))].sort();
  if (!days[0]) return undefined;
  return `${days.length > 1 ? `${days[0]} to ${days.at(-1)}` : days[0]} (UTC)`;
}

function discountsText({ terms, sales }: Invoice): string {
  if (!sales.some(({ discountCents }) => discountCents > 0)) return amountsText(terms.discounts);
  return joinPresent(
    ["Taken off the lines: see Prices paid", terms.discounts?.length ? amountsText(terms.discounts) : ""],
    "\n",
  );
}

function importerText({ importerOfRecord, importerNumber, bond }: Invoice): string {
  const number = importerNumber && importerNumber !== importerOfRecord.taxId && `Importer number ${importerNumber}`;
  return joinPresent([partyText(importerOfRecord), number, bond && bondText(bond)], "\n");
}

function truckText(invoice: Invoice): string {
  const { crossing, load } = invoice;
  if (!crossing) return haulText(invoice);
  const arrival = crossing.arrivalAt && `Arrives ${arrivalText(crossing.arrivalAt)}`;
  return joinPresent([load && haulText(invoice), `PAPS ${crossing.paps}`, arrival], "\n");
}

function heading(invoice: Invoice): Block[] {
  const { terms, warehouse, broker, weightKg } = invoice;
  return [
    fields(4, {
      "Exporter and seller": partyText(invoice.exporter),
      "Importer of record": importerText(invoice),
      "Ships from": partyText({ name: warehouse.name, address: warehouse.address }),
      "Customs broker": `${broker.name}\n${broker.email}`,
      "Port of entry": terms.portOfEntry,
      "Terms of sale": terms.incoterm,
      "Terms of payment": terms.paymentTerms,
      "Buyers and consignees": "Shown with each order",
      "Date of sale": terms.dateOfSale ?? datesOfSale(invoice),
      "Place of sale": terms.placeOfSale,
      Packages: `${counted(invoice.parcels.length, "parcel")}, one per order`,
      Weight: `Net: ${weightKg === null ? "not given for every line" : `${weightText(weightKg)} kg`}
Gross: ${terms.grossWeightKg ? `${weightText(terms.grossWeightKg)} kg` : "not given"}`,
      Charges: amountsText(terms.charges),
      Discounts: discountsText(invoice),
      "Rebates and drawbacks": amountsText(terms.rebates),
      Assists: amountsText(terms.assists),
      "Total value of goods": `USD ${displayCents(invoice.totalCents)} in ${counted(invoice.lineCount, "line")}`,
      Destination: countryName(invoice.destinationCountry),
      "Carrier and load": truckText(invoice),
      "Responsible employee": terms.signer && personText(terms.signer),
    }),
  ];
}

function declaration({ terms: { signer } }: Invoice): Block[] {
  return [
    { kind: "heading", text: "Exporter's declaration" },
    { kind: "paragraph", text: "I declare that the information on this invoice is true and correct." },
    fields(4, { Name: signer ? personText(signer) : NOT_GIVEN, Signature: "", Date: "" }),
  ];
}

/** What 19 CFR 141.86 asks, with the summary that an entry is keyed from ahead of the lines. */
export function printedInvoice(invoice: Invoice): Printable {
  return marked(invoice, {
    title: "Consolidated commercial invoice",
    reference: `Invoice ${invoice.number} · ${invoice.date} · All amounts in US dollars (USD)${invoice.sales.some(isConverted) ? " unless marked" : ""}`,
    landscape: true,
    blocks: [
      {
        kind: "heading",
        text: "For the broker to act on (lines are numbered as in the summary and the entry worksheet)",
      },
      { kind: "list", items: invoice.actions },
      ...heading(invoice),
      ...salesBlocks(invoice),
      ...valuationBlocks(invoice),
      ...summaryBlocks(invoice),
      ...estimateBlocks(invoice.estimate),
      { kind: "heading", text: "Contents of each package" },
      linesTable(invoice),
      ...declaration(invoice),
    ],
  });
}
