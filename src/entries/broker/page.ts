import { html } from "hono/html";
import { documentNamed } from "../../exports/documents/catalogue.ts";
import type { Invoice } from "../../exports/documents/invoice.ts";
import { counted, joinPresent, NOT_GIVEN } from "../../exports/documents/wording.ts";
import type { RevisionView } from "../../exports/revisions.ts";
import { ENTRY_STATUSES, type Entry } from "../../exports/schemas.ts";
import { type Html, page } from "../../platform/http/page.ts";
import { displayCents, displayDollars } from "../../values/money.ts";
import { type Reported, shipperAddressOf } from "../queries.ts";
import { MAX_NOTE_CHARS } from "../schemas.ts";
import { LABELS, lineField } from "./form.ts";

/** All that the broker's page shows. */
export interface BrokerView {
  /** The page's own path, which holds the token. */
  path: string;
  batch: Reported;
  revision: RevisionView;
  invoice: Invoice;
  documents: { filename: string; url: string }[];
}

/** What the page says first: that a report was taken, or why not, with what was typed. */
export interface Outcome {
  thanks?: string;
  fault?: { message: string; status: number };
  fields?: Record<string, string>;
}

// A longer entry is reported in a file.
const MAX_TYPED_LINES = 200;

const STATUS_NAMES: Record<Entry["status"], string> = {
  received: "Package received",
  queried: "Question asked",
  filed: "Entry filed",
  held: "Held",
  released: "Released",
  refused: "Refused",
  liquidated: "Liquidated",
};

const usd = (amount: number): string => `USD ${displayDollars(amount)}`;
const utc = (time: string): string => `${time.slice(0, 16).replace("T", " ")} UTC`;

function facts({ batch: { entry }, revision, invoice }: BrokerView): Html {
  const rows = {
    Revision: `${revision.revision}, of ${utc(revision.created_at)}`,
    "Importer of record": invoice.importerOfRecord.name,
    "PAPS number": invoice.crossing?.paps ?? NOT_GIVEN,
    "Port of entry": invoice.terms.portOfEntry ?? NOT_GIVEN,
    Goods: `${counted(invoice.parcels.length, "order")}, USD ${displayCents(invoice.totalCents)}`,
    Entry: entry ? joinPresent([STATUS_NAMES[entry.status], entry.entryNumber]) : "Nothing reported yet",
  };
  return html`<dl>${Object.entries(rows).map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

function revisionNotes({ revision: { revision, latest_revision, amendment } }: BrokerView): Html {
  return html`${amendment && html`<p class="note">Revision ${revision} replaces the earlier documents. The shipper's reason: ${amendment.reason}</p>`}
${latest_revision > revision && html`<p class="note">The shipper has made revision ${latest_revision}, which has not reached you yet. Wait for it, or ask, before you file.</p>`}`;
}

function documentList({ documents, invoice: { actions } }: BrokerView): Html {
  return html`${actions.length > 0 && html`<h2>To act on</h2><ul>${actions.map((action) => html`<li>${action}</li>`)}</ul>`}
<h2>Documents</h2><ul>${documents.map(({ filename, url }) => html`<li><a href="${url}">${filename}</a>: ${documentNamed(filename).purpose}.</li>`)}</ul>`;
}

function lineInputs({ summary }: Invoice, fields: Record<string, string>): Html | false {
  const typed = summary.some(({ number }) => fields[lineField(number)]);
  const rows = summary.slice(0, MAX_TYPED_LINES).map(({ number, goods: [goods], duty }) => {
    const name = lineField(number);
    return html`<tr><th scope="row">${number}</th><td>${joinPresent([goods.hsCode, goods.countryOfOrigin])}<br><small>${goods.description.slice(0, 80).toWellFormed()}<br>${duty ? `Estimate ${displayCents(duty.cents)}` : "No estimate"}</small></td><td><input name="${name}" value="${fields[name]}" inputmode="decimal" aria-label="Duty on line ${number}, USD"></td></tr>`;
  });
  return (
    summary.length <= MAX_TYPED_LINES &&
    html`<details ${typed ? "open" : ""}><summary>Type the duty of each line</summary><table><thead><tr><th>Line</th><th>Goods</th><th>Duty, USD</th></tr></thead><tbody>${rows}</tbody></table></details>`
  );
}

function reportForm({ path, batch: { entry }, revision, invoice }: BrokerView, fields: Record<string, string>): Html {
  const chosen = fields.status ?? entry?.status;
  const options = ENTRY_STATUSES.filter((status) => status !== "queried").map(
    (status) => html`<option value="${status}" ${status === chosen ? "selected" : ""}>${STATUS_NAMES[status]}</option>`,
  );
  const money = (name: "dutyUsd" | "feesUsd"): Html =>
    html`<label>${LABELS[name]}<input name="${name}" value="${fields[name]}" inputmode="decimal"></label>`;
  return html`<h2>Report on the entry</h2><form method="post" action="${path}" enctype="multipart/form-data">
<input type="hidden" name="revision" value="${revision.revision}">
<label>${LABELS.status}<select name="status" required><option value="">Choose…</option>${options}</select></label>
<label>${LABELS.entryNumber} (optional)<input name="entryNumber" value="${fields.entryNumber ?? entry?.entryNumber}" maxlength="40" autocomplete="off"></label>
<label>${LABELS.note} (optional; for a hold, say what is needed)<textarea name="note" rows="2" maxlength="${MAX_NOTE_CHARS}">${fields.note}</textarea></label>
<fieldset><legend>Actual duty (optional)</legend>
<p>Give the total, the lines, or both. A new duty replaces the earlier total and all of its lines.</p>
${money("dutyUsd")}${money("feesUsd")}${lineInputs(invoice, fields)}
<label>${LABELS.file}<input type="file" name="file" accept=".csv,.tsv,.txt,.xlsx"></label>
<p><small>Fill in the column actual_duty_usd of <a href="${path}/duty.csv">this sheet</a>, or send any CSV or xlsx file with the columns Line and Duty.</small></p>
</fieldset><button>Send the report</button></form>`;
}

function questionForm({ path, batch, invoice }: BrokerView, question: string | undefined): Html {
  const reach = shipperAddressOf(batch)
    ? `${invoice.exporter.name} gets it by mail, and their reply comes to you.`
    : `${invoice.exporter.name} has given no mail address, and sees it only in their account. Call them if it is urgent.`;
  return html`<h2>Ask the shipper</h2><form method="post" action="${path}"><input type="hidden" name="status" value="queried">
<p>${reach}</p><label>Your question<textarea name="note" rows="3" maxlength="${MAX_NOTE_CHARS}" required>${question}</textarea></label><button>Send the question</button></form>`;
}

function history({ history: reports }: Entry): Html {
  const items = reports.toReversed().map(({ status, entryNumber, note, source, dutyUsd, feesUsd, reportedAt }) => {
    const figures = [dutyUsd !== null && `duty ${usd(dutyUsd)}`, feesUsd !== null && `fees ${usd(feesUsd)}`];
    // The shipper's own notes were not written for the broker.
    const own = source === "broker";
    return html`<li>${joinPresent([STATUS_NAMES[status], entryNumber, ...figures])}<br><small>${utc(reportedAt)}, ${own ? "on this page" : "by the shipper"}</small>${own && note && html`<blockquote>${note}</blockquote>`}</li>`;
  });
  return html`<h2>Reported so far</h2><ul>${items}</ul>`;
}

export function brokerPage(view: BrokerView, { thanks, fault, fields = {} }: Outcome): Response {
  const { batch, invoice } = view;
  const asked = fields.status === "queried";
  const content = html`${thanks && html`<p role="status">${thanks}</p>`}
${fault && html`<p role="alert">Nothing was sent. ${fault.message}</p>`}
<p>From ${invoice.exporter.name}, for ${invoice.broker.name}.</p>
${revisionNotes(view)}${facts(view)}${documentList(view)}${reportForm(view, asked ? {} : fields)}
${questionForm(view, asked ? fields.note : undefined)}${batch.entry && history(batch.entry)}`;
  return page(`Customs package ${batch.packageNumber}`, content, fault?.status);
}

export function withdrawnPage({ packageNumber, voided, account }: Reported): Response {
  const content = html`<p role="alert">Do not file it. If you already have, tell ${account.name}: the entry needs cancelling.</p>
${voided && html`<p>They voided it on ${utc(voided.voidedAt)}. Their reason: ${voided.reason}</p>`}`;
  return page(`Customs package ${packageNumber} is withdrawn`, content, 410);
}
