import type { ClearlaneError } from "../../client/error.ts";
import { capitalised } from "./format.ts";

// The API's messages tell a program what to send. People have forms, so they get the same facts in their own words.

/** The label of the field at one of the API's paths, if the screen has it. */
export type LabelOf = (path: string) => string | undefined;

/** Names that do not read well when they are only split into words. */
const NAMES: Record<string, string> = {
  hsCode: "tariff code",
  chosenHsCode: "tariff code",
  weightKg: "weight",
  metalWeightKg: "metal weight",
  unitValueUsd: "unit value",
  section_232: "the metal content",
  usmca: "the USMCA claim",
  usmcaCertifier: "USMCA certifier",
  usConsignee: "US consignee",
  grossWeightKg: "gross weight",
  storeId: "store name",
  externalId: "number",
  incoterm: "terms of sale",
  includedInPrices: "whether the prices include it",
  mc_number: "an MC number",
  dot_number: "a DOT number",
  excluded_orders: "the orders left out",
};

/** Sentences that only a program can follow. */
const FOR_PROGRAMS = [
  /^Sync (it|its|the) /,
  /^Answer in tariffFacts/,
  /^(?!The |This ).*\b(GET|POST|PATCH|PUT|DELETE) \//,
  /\b(batchId|Idempotency-Key|nextCursor)\b/,
];

const REWORDED: [RegExp, string][] = [
  [/ \((GET|POST|PATCH|PUT|DELETE) \/[^)]*\)/g, ""],
  [/, and sync it with the whole hsCode/, ""],
  [/: sync the order with its unitValueUsd/, ""],
  [/execute with resendBrokerMail: true/, "execute again and tick the box that says so"],
  [/send brokerHasNoMail: true/, "tick the box that says so"],
  [/Patch chosenHsCode/, "Type one when you approve"],
  [/Send decimalSeparator with the file, or write/, "Write"],
  [/make the claim in usmca/, "make the claim in the workbench"],
  [/, or sync the kit/, ""],
  [/\bSync it to change/, "Edit it to change"],
  [/\bClear usmca\b/, "Remove the claim"],
  [/\bincoterm\b/, "terms of sale"],
];

/** What the schema library says of a field. */
const FAULTS: [RegExp, string][] = [
  [
    /^(Too small: expected string to have >=1 char.*|Invalid input: .*received (undefined|null)|Required)$/,
    "Fill this in.",
  ],
  [/^Too big: expected string to have <=(\d+) char.*/, "Use at most $1 characters."],
  [/^Too small: expected string to have >=(\d+) char.*/, "Use at least $1 characters."],
  [/^Too small: expected array.*/, "Choose at least one."],
  [/^Too small: expected number to be >=(\S+)/, "It must be at least $1."],
  [/^Too small: expected number to be >(\S+)/, "It must be more than $1."],
  [/^Too big: expected number to be <=?(\S+)/, "It must be at most $1."],
  [/^Invalid input: expected int.*/, "It must be a whole number."],
  [/^Invalid email address$/, "This is not an email address."],
  [/^Invalid (input|string|option)\b.*/, "This cannot be read."],
  [/; use its two-letter ISO code/, ". Type its English name or its two-letter code"],
];

const CAMEL = "[a-z]{2,}(?:[A-Z][a-z0-9]+)+";
const LISTED = Object.keys(NAMES).filter((name) => name.includes("_"));

/** Quoted text and what follows "product" or "order" is the user's own, and is matched only to be kept. */
const FIELD_NAME = new RegExp(
  `"[^"]*"|\\b(?:[Pp]roduct|[Oo]rder|SKU) [^\\s,:]+|(?<![\\w@/.-])(?:\\w+(?:\\[\\d+\\])?\\.)*(${CAMEL}|${LISTED.join("|")})(?![\\w@/-]|\\.\\w)`,
  "g",
);

function spelledOut(name: string): string {
  return NAMES[name] ?? name.replace(/[A-Z]/g, " $&").replaceAll("_", " ").toLowerCase();
}

const rewrite = (text: string, rules: [RegExp, string][]): string =>
  rules.reduce((current, [pattern, words]) => current.replace(pattern, words), text);

/** One of the API's messages, for a person. */
export function plain(message: string): string {
  const sentences = rewrite(message, REWORDED).split(/(?<=[.?]"?) (?=[A-Z])/);
  const kept = sentences.filter((sentence, at) => at === 0 || !FOR_PROGRAMS.some((pattern) => pattern.test(sentence)));
  return kept.join(" ").replace(FIELD_NAME, (match, name: string | undefined, at: number) => {
    if (!name) return match;
    return at === 0 ? capitalised(spelledOut(name)) : spelledOut(name);
  });
}

/** A refused field is named by its label. */
export function plainError(
  { message, details }: Pick<ClearlaneError, "message" | "details">,
  labelOf?: LabelOf,
): string {
  if (details?.bucket && typeof details.retryAfterSeconds === "number") {
    const minutes = Math.ceil(details.retryAfterSeconds / 60);
    const wait = minutes > 90 ? `${Math.ceil(minutes / 60)} hours` : minutes > 1 ? `${minutes} minutes` : "a minute";
    return `That was asked for too often. Try again in ${wait}.`;
  }
  const [issue] = Array.isArray(details?.issues) ? (details.issues as { path?: string; message?: string }[]) : [];
  if (!issue?.message) return plain(message);
  const { path = "" } = issue;
  const name = path.split(".").findLast((step) => /\D/.test(step));
  const label = labelOf?.(path) ?? (name && capitalised(spelledOut(name)));
  const fault = plain(rewrite(issue.message, FAULTS));
  return label ? `${label}: ${fault}` : fault;
}
