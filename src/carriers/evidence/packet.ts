import type { Block, Column, Printable, Row } from "../../formats/pdf/blocks.ts";
import { capitalize } from "../../values/text.ts";
import { readRecord } from "../fmcsa/record.ts";
import { SOURCE_NAMES } from "../view.ts";
import { isIntact } from "./bundle.ts";
import type { Evidence } from "./schemas.ts";

type Value = string | number | null | undefined;

const LOAD_FLAGS = ["hazmat", "oversize_overweight", "heavy_haul", "team_expedited", "specialized_securement"] as const;
const RESULTS = {
  pass: "Passed",
  flag: "Flagged",
  fail: "Failed",
  gap: "Not verified",
  not_applicable: "Does not apply",
};
const AUTHORITY: Record<string, string> = { A: "Active", I: "Inactive", N: "None" };
const RATINGS: Record<string, string> = { S: "Satisfactory", C: "Conditional", U: "Unsatisfactory" };

/** `APPROVED_WITH_EXCEPTION` as "Approved with exception". */
function words(code: string): string {
  const text = code
    .replace(/[_.]/g, " ")
    .toLowerCase()
    .replace(/\b(usd|oos|fmcsa)\b/g, (name) => name.toUpperCase());
  return capitalize(text);
}

const moment = (at: string): string => `${at.slice(0, 19).replace("T", " ")} UTC`;
const dollars = (amount: number | null): Value => (amount === null ? null : `USD ${amount.toLocaleString("en-US")}`);
const heading = (text: string): Block => ({ kind: "heading", text });
const paragraph = (text: string): Block => ({ kind: "paragraph", text });

function fields(values: Record<string, Value>, perRow = 4): Block {
  const shown = Object.entries(values).map(([label, value]) => ({ label, value: String(value ?? "Not given") }));
  return { kind: "fields", perRow, fields: shown };
}

function table(widths: Record<string, number>, rows: Row[]): Block {
  const columns = Object.entries(widths).map(([header, width]): Column => ({ header, width }));
  return { kind: "table", columns, rows };
}

function* decision(evidence: Evidence, accountName: string): Generator<Block> {
  const { risk_assessment: risk, human_approval: approval, policy_exception: exception } = evidence;
  const [by, at] = [approval.approved_by ?? approval.rejected_by, approval.approved_at ?? approval.rejected_at];
  yield heading("Decision");
  yield fields({
    Status: words(evidence.tender_workflow_status),
    Review: evidence.review_classification,
    Risk: `${words(risk.risk_level)}, with a score of ${risk.risk_score}`,
    "Screened for": accountName,
    "Screened at": moment(evidence.screened_at),
    "Decided by": by === "API" ? "The policy, automatically" : (by ?? "Not yet decided"),
    "Decided at": at ? moment(at) : "Not yet decided",
  });
  yield paragraph(`At the time of the screen: ${risk.tender_rationale}`);
  for (const { label } of evidence.disqualifying_conditions) yield paragraph(`Disqualifying condition: ${label}`);
  if (approval.notes) yield paragraph(`Reason for the decision: ${approval.notes}`);
  if (!exception) return;
  const { type, granted_by, granted_at, justification } = exception;
  yield paragraph(
    `Policy exception (${words(type).toLowerCase()}), granted by ${granted_by} at ${moment(granted_at)}: ${justification}`,
  );
}

function* carrier({ carrier: named, fmcsa_snapshot: snapshot }: Evidence): Generator<Block> {
  const record = readRecord(snapshot).carrier;
  const outOfService = (orders: number | null, inspections: number | null): Value =>
    orders === null || inspections === null ? null : `${orders} of ${inspections} inspections`;
  const rating = record.safetyRating && (RATINGS[record.safetyRating] ?? record.safetyRating);
  yield heading("Carrier");
  yield fields({
    "Legal name": named.dba_name ? `${named.legal_name}, as ${named.dba_name}` : named.legal_name,
    "USDOT number": named.dot_number,
    "MC number": named.mc_number,
    "Operating status": words(named.operating_status),
    Authority: named.authority_status && (AUTHORITY[named.authority_status] ?? named.authority_status),
    "Liability insurance": dollars(record.bipdInsuranceOnFile),
    "Cargo insurance": dollars(record.cargoInsuranceOnFile),
    "Safety rating": rating ? [rating, record.safetyRatingDate].filter(Boolean).join(", ") : "None on record",
    "Drivers out of service": outOfService(record.driverOosInsp, record.driverInsp),
    "Vehicles out of service": outOfService(record.vehicleOosInsp, record.vehicleInsp),
    Crashes: record.crashTotal,
    "Power units": record.totalPowerUnits,
  });
  yield paragraph(`Source: ${SOURCE_NAMES[snapshot.source]}. Retrieved at ${moment(snapshot.retrieved_at)}.`);
}

function* load({ load_context: context }: Evidence): Generator<Block> {
  yield heading("Load");
  yield fields({
    Reference: context.load_id,
    "Screened as": words(context.screening_type),
    Equipment: words(context.equipment_type),
    "Pickup date": context.pickup_date,
    From: context.origin_state,
    To: context.destination_state,
    Value: dollars(context.load_value_usd),
    "Special needs":
      LOAD_FLAGS.filter((flag) => context[flag])
        .map(words)
        .join(", ") || "None stated",
  });
  if (context.operational_notes) yield paragraph(`Notes: ${context.operational_notes}`);
}

function* checks({ checklist, score_breakdown, data_gaps }: Evidence): Generator<Block> {
  const pointsOf = (name: string): number =>
    score_breakdown.reduce((sum, { rule, points }) => sum + (rule === name ? points : 0), 0);
  yield heading("Checks");
  yield table(
    { Check: 24, Result: 13, Finding: 55, Points: 8 },
    checklist.map(({ rule, status, detail }) => [rule, RESULTS[status], detail, String(pointsOf(rule))]),
  );
  yield paragraph("The risk score is the sum of these points, up to 100.");
  for (const gap of data_gaps) yield paragraph(`Not verified: ${gap}`);
}

function* attestation(evidence: Evidence): Generator<Block> {
  const { attestation_requirement: requirement, attestation_plan: plan, attestation_responses: responses } = evidence;
  const [signed] = responses;
  yield heading("Carrier's attestation");
  yield fields({
    Requirement: words(requirement.status),
    Status: words(evidence.attestation_status),
    ...(signed && { "Signed by": signed.signer_name, "Signed at": moment(signed.signed_at) }),
  });
  yield paragraph(requirement.reason);
  if (plan.modules.length === 0) return;
  const answers = new Map(responses.map(({ question_id, response }) => [question_id, response ? "Yes" : "NO"]));
  const rows = plan.modules.flatMap(({ title, questions }): Row[] => [
    { band: title },
    ...questions.map(({ id, text }) => [text, answers.get(id) ?? "Not answered"]),
  ]);
  yield table({ Question: 86, Answer: 14 }, rows);
}

function* policy({ policy_snapshot, policy_version_hash, scoring_engine_version }: Evidence): Generator<Block> {
  const shown = (value: unknown): string =>
    typeof value === "boolean" ? (value ? "Yes" : "No") : Number(value).toLocaleString("en-US");
  const settings = Object.entries(policy_snapshot).sort(([a], [b]) => a.localeCompare(b));
  yield heading("Policy in effect");
  yield fields(Object.fromEntries(settings.map(([name, value]) => [words(name), shown(value)])), 3);
  yield paragraph(`Scoring engine ${scoring_engine_version}. Policy hash ${policy_version_hash}.`);
}

function* history({ audit_log, evidence_hash, id }: Evidence): Generator<Block> {
  const said = ["decided_by", "justification", "signer_name", "signer_title", "comments"];
  const rows = audit_log.map(({ at, action, actor, details, hash }) => {
    const remarks = said.flatMap((name) => (details[name] ? `${words(name)}: ${details[name]}` : []));
    return [moment(at), { text: [words(action), ...remarks].join("\n"), note: hash }, actor];
  });
  yield heading("Audit trail");
  yield table({ Time: 19, "Event, with its hash": 55, By: 26 }, rows);
  yield heading("Verification");
  yield fields({ "Evidence hash (SHA-256)": evidence_hash }, 1);
  yield paragraph(
    `This packet shows the evidence bundle at /api/v1/screen/${id}/evidence, which also has FMCSA's whole answer. The hash is that of the bundle's key-sorted JSON without the field evidence_hash. Each later decision adds to the trail and changes the hash.`,
  );
}

function* blocksOf(evidence: Evidence, accountName: string): Generator<Block> {
  if (!isIntact(evidence)) yield heading("WARNING: the stored evidence no longer matches its hash. Do not rely on it.");
  if (evidence.fmcsa_snapshot.source === "sandbox")
    yield heading("Sandbox: an invented carrier. This is not evidence.");
  yield* decision(evidence, accountName);
  for (const section of [carrier, load, checks, attestation, policy, history]) yield* section(evidence);
}

/** The evidence for a reader: what was known about a carrier when a load was tendered, and who decided what. */
export function packetOf(evidence: Evidence, accountName: string): Printable {
  return {
    title: "Tender defence packet",
    reference: `Screen ${evidence.id}`,
    blocks: blocksOf(evidence, accountName),
  };
}
