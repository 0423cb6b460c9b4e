import { html, raw } from "hono/html";
import type { Party } from "../../parties/schemas.ts";
import { displayCents, formatUnitPrice } from "../../platform/money.ts";
import type { Invoice, InvoiceLine, Parcel } from "./invoice.ts";
import { addressText, consigneeText, joinPresent } from "./wording.ts";

// `html` escapes every value that it interpolates.
type Html = ReturnType<typeof html>;

const STYLE = `
body { font: 13px/1.4 system-ui, sans-serif; color: #111; max-width: 1100px; margin: 2em auto; padding: 0 1em }
h1 { font-size: 22px; margin: 0 } h2 { font-size: 11px; text-transform: uppercase; color: #555; margin: 0 }
.parties { display: grid; grid-template-columns: repeat(auto-fit, minmax(220px, 1fr)); gap: 1em; margin: 1.5em 0 }
table { width: 100%; border-collapse: collapse } th, td { padding: 4px 6px; text-align: left; vertical-align: top }
thead th, tfoot th, tfoot td { border-block: 2px solid #111; font-weight: bold } td { border-bottom: 1px solid #ddd }
.order th { background: #f1f3f5; font-weight: normal } .n { text-align: right; white-space: nowrap } small { color: #555 }`;

function partyBlock(role: string, party: Party): Html {
  return html`<div><h2>${role}</h2><b>${party.name}</b><br>${addressText(party.address)}<br>${joinPresent([party.taxId, party.phone, party.email])}</div>`;
}

function lineRow({ goods, ...line }: InvoiceLine): Html {
  const maker = goods.details.manufacturer;
  const notes = joinPresent(
    [goods.name !== goods.description ? goods.name : null, goods.details.materials, maker && `made by ${maker.name}`],
    " · ",
  );
  return html`<tr><td>${line.number}</td><td>${goods.sku}</td><td>${goods.description}<br><small>${notes}</small></td><td>${goods.hsCode}</td><td>${goods.countryOfOrigin}</td><td class="n">${line.quantity} ${goods.unit}</td><td class="n">${line.weightKg ?? "not given"}</td><td class="n">${formatUnitPrice(line.unitValueUsd)}</td><td class="n">${displayCents(line.cents)}</td></tr>\n`;
}

function parcelRows(parcel: Parcel): Html {
  const tracking = parcel.trackingNumber && `tracking ${parcel.trackingNumber}`;
  return html`<tr class="order"><th colspan="9"><b>Order ${parcel.externalId}</b> · ${joinPresent([consigneeText(parcel), tracking], " · ")}</th></tr>\n${parcel.lines.map(lineRow)}`;
}

export function* invoiceHtml(invoice: Invoice): Generator<string> {
  yield html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>Commercial invoice ${invoice.number}</title><style>${raw(STYLE)}</style></head><body>
<h1>Consolidated commercial invoice</h1>
<p>No. ${invoice.number} · ${invoice.date} · All amounts in US dollars (USD)</p>
<div class="parties">${partyBlock("Exporter", invoice.exporter)}${partyBlock("Importer of record", invoice.importerOfRecord)}${partyBlock("Ships from", invoice.warehouse)}
<div><h2>Customs broker</h2><b>${invoice.broker.name}</b><br>${invoice.broker.email}</div></div>
<table><thead><tr><th>Line</th><th>SKU</th><th>Description</th><th>HTS code</th><th>Origin</th><th class="n">Quantity</th><th class="n">Net kg</th><th class="n">Unit price</th><th class="n">Value</th></tr></thead><tbody>\n`.toString();
  for (const parcel of invoice.parcels) yield parcelRows(parcel).toString();
  yield html`</tbody><tfoot><tr><th colspan="6">Total</th><td class="n">${invoice.weightKg ?? "incomplete"}</td><td></td><td class="n">${displayCents(invoice.totalCents)}</td></tr></tfoot></table></body></html>\n`.toString();
}
