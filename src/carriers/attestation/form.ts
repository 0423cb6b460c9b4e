import { html } from "hono/html";
import { type Html, page } from "../../platform/http/page.ts";
import type { Evidence } from "../evidence/schemas.ts";
import type { Attestation } from "../review.ts";

type Fields = Record<string, string>;

const MAX_LENGTHS = { signer_name: 200, signer_title: 200, comments: 5000 };

const ANSWERS = new Map([
  ["yes", true],
  ["no", false],
]);

function questionIds({ attestation_plan }: Evidence): string[] {
  return attestation_plan.modules.flatMap(({ questions }) => questions.map(({ id }) => id));
}

/** What is wrong with a posted form, by field. */
export function faultsOf(evidence: Evidence, fields: Fields): Fields {
  const faults: Fields = {};
  for (const id of questionIds(evidence)) if (!ANSWERS.has(fields[id] ?? "")) faults[id] = "Choose Yes or No.";
  if (!fields.signer_name?.trim()) faults.signer_name = "Enter your name.";
  if (fields.certified !== "yes") faults.certified = "Tick the box to sign.";
  for (const [name, max] of Object.entries(MAX_LENGTHS)) {
    if ((fields[name]?.length ?? 0) > max) faults[name] = `Use at most ${max} characters.`;
  }
  return faults;
}

export function attestationOf(evidence: Evidence, fields: Fields, at: string): Attestation {
  return {
    answers: Object.fromEntries(questionIds(evidence).map((id) => [id, fields[id] === "yes"])),
    signerName: fields.signer_name?.trim() ?? "",
    signerTitle: fields.signer_title?.trim() ?? "",
    comments: fields.comments?.trim() ?? "",
    at,
  };
}

function introduction(requester: string, { carrier, load_context: load }: Evidence): Html {
  const route = load.origin_state && load.destination_state && `${load.origin_state} to ${load.destination_state}`;
  const facts = [load.load_id, load.equipment_type.replaceAll("_", " "), route, `pickup ${load.pickup_date}`];
  return html`<p>${requester} asks <strong>${carrier.legal_name}</strong> (USDOT ${carrier.dot_number}) to answer these questions before it tenders a load.</p>
<p>Load: ${facts.filter(Boolean).join(", ")}.</p>`;
}

/** The form, empty or with what was posted and its faults. */
export function formPage(requester: string, evidence: Evidence, fields: Fields = {}, faults: Fields = {}): Response {
  const fault = (name: string): Html | undefined =>
    faults[name] ? html`<p role="alert">${faults[name]}</p>` : undefined;
  const choice = (type: string, name: string, value: string, label: string): Html =>
    html`<label><input type="${type}" name="${name}" value="${value}" required ${fields[name] === value ? "checked" : ""}>${label}</label>`;
  const sections = evidence.attestation_plan.modules.map(
    ({ title, questions }) =>
      html`<h2>${title}</h2>${questions.map(
        ({ id, text }) =>
          html`<fieldset><legend>${text}</legend>${choice("radio", id, "yes", "Yes")}${choice("radio", id, "no", "No")}${fault(id)}</fieldset>`,
      )}`,
  );
  const refused = Object.keys(faults).length > 0;
  const content = html`${introduction(requester, evidence)}
${refused ? html`<p role="alert">Nothing was sent yet. Correct the marked fields.</p>` : ""}
<form method="post">${sections}<h2>Signature</h2>
<label>Explain any No (optional)<textarea name="comments" rows="3" maxlength="${MAX_LENGTHS.comments}">${fields.comments}</textarea></label>${fault("comments")}
<label>Your full name<input name="signer_name" value="${fields.signer_name}" autocomplete="name" maxlength="${MAX_LENGTHS.signer_name}" required></label>${fault("signer_name")}
<label>Your job title (optional)<input name="signer_title" value="${fields.signer_title}" autocomplete="organization-title" maxlength="${MAX_LENGTHS.signer_title}"></label>${fault("signer_title")}
${choice("checkbox", "certified", "yes", "I may sign for this company, and these answers are true.")}${fault("certified")}
<button>Sign and send</button></form>`;
  return page("Carrier attestation", content, refused ? 400 : 200);
}

export function notice(title: string, message: string, status: number): Response {
  return page(title, html`<p>${message}</p>`, status);
}
