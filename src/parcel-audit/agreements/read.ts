import { readText } from "../../formats/table/cells.ts";
import { dateOrderOf, readDate } from "../../formats/table/dates.ts";
import { orRowError, quoted, RowError, unreadableFile } from "../../formats/table/faults.ts";
import { findHeader, type Header, requireHeader } from "../../formats/table/header.ts";
import type { Row } from "../../formats/table/source.ts";
import type { Table } from "../../formats/table/table.ts";
import { readAmount, readCurrencyCode, readMeasure, readTime, readWeightUnit, required } from "../cells.ts";
import { carrierKey, chargeName, serviceKey, zoneKey } from "../names.ts";
import { type AgreementDraft, scopeOf, type Term } from "./agreement.ts";
import { danglingAlias } from "./charges.ts";
import { checkedTerm, readTermType } from "./term.ts";

const COLUMNS = {
  carrier: ["carrier"],
  currency: ["currency"],
  effectiveFrom: ["effective_from"],
  effectiveTo: ["effective_to"],
  weightUnit: ["weight_unit"],
  type: ["term"],
  service: ["service"],
  zone: ["zone"],
  weight: ["weight"],
  name: ["charge"],
  value: ["value"],
  from: ["from"],
  to: ["to"],
  time: ["time"],
  noFuel: ["bears_fuel"],
  minWeight: ["min_weight"],
  maxVolume: ["max_volume"],
  sameAs: ["same_as"],
};

type Field = keyof typeof COLUMNS;
type Cover = Omit<AgreementDraft, "terms">;

const REQUIRED: Field[] = ["carrier", "currency", "effectiveFrom", "type", "value"];
const MAX_TERMS = 30_000;
const MAX_AGREEMENTS = 20;
const MAX_LISTED_FAULTS = 10;

export function isAgreement(head: Row[]): boolean {
  return findHeader(head, COLUMNS, REQUIRED) !== undefined;
}

export function agreementHeader(head: Row[]): Header<Field> {
  return requireHeader(head, COLUMNS, REQUIRED);
}

function readNo(text: string): true | undefined {
  if (/^(no?|false|0)$/i.test(text)) return true;
  if (/^(y|yes|true|1)$/i.test(text)) return undefined;
  throw new RowError("INVALID_TERM", `${quoted(text)} is not yes or no.`);
}

/** Reads a row as a term and the agreement that it belongs to, which is that of the row above unless it says more. */
function rowReader(table: Table, header: Header<Field>): (row: Row, above?: Cover) => [Cover, Term] {
  const style = table.numberStyle(header.positionsOf("value", "weight"));
  const dateFields: Field[] = ["effectiveFrom", "effectiveTo", "from", "to"];
  const order = dateOrderOf(table.head.flatMap((row) => dateFields.map((field) => header.text(row, field))));
  return (row, above) => {
    header.check(row);
    const key = (field: Field, keyOf: (text: string) => string): string | undefined =>
      header.read(row, field, (text) => keyOf(readText(text, 100))) || undefined;
    const date = (field: Field): string | undefined => header.read(row, field, (text) => readDate(text, order));
    const measure = (field: Field): number | undefined => header.read(row, field, (text) => readMeasure(text, style));

    const carrier = required(key("carrier", carrierKey) ?? above?.carrier, "carrier");
    const effectiveFrom = required(date("effectiveFrom") ?? above?.effectiveFrom, "effective_from");
    const currency = required(header.read(row, "currency", readCurrencyCode) ?? above?.currency, "currency");
    const continued = above && titleOf(above) === titleOf({ carrier, currency, effectiveFrom }) ? above : undefined;
    const effectiveTo = date("effectiveTo") ?? continued?.effectiveTo ?? null;
    const weightUnit = header.read(row, "weightUnit", readWeightUnit) ?? continued?.weightUnit ?? "lb";
    if (effectiveTo && effectiveTo < effectiveFrom)
      throw new RowError("INVALID_TERM", "The agreement ends before it starts.");

    const details = {
      service: key("service", serviceKey),
      zone: key("zone", zoneKey),
      name: key("name", (text) => chargeName(text).code),
      weight: measure("weight"),
      from: date("from"),
      to: date("to"),
      time: header.read(row, "time", readTime),
      noFuel: header.read(row, "noFuel", readNo),
      minWeight: measure("minWeight"),
      maxVolume: measure("maxVolume"),
      sameAs: header.read(row, "sameAs", (text) => chargeName(readText(text, 100))),
    };
    const type = required(header.read(row, "type", readTermType), "term");
    const value = header.read(row, "value", (text) => readAmount(text.replace(/\s*%$/, ""), style, currency));
    const term = checkedTerm(type, details, value, (detail) => COLUMNS[detail].join());
    return [{ carrier, currency, effectiveFrom, effectiveTo, weightUnit }, term];
  };
}

function titleOf({ carrier, currency, effectiveFrom }: Pick<Cover, "carrier" | "currency" | "effectiveFrom">): string {
  return `${carrier} ${currency} ${effectiveFrom}`;
}

/** The agreements in a file. A missing term would make false findings, so one bad row refuses them all. */
export async function readAgreements(table: Table): Promise<{ drafts: AgreementDraft[]; rows: number }> {
  const header = agreementHeader(table.head);
  const read = rowReader(table, header);
  const drafts = new Map<string, AgreementDraft>();
  const rowOfTerm = new Map<string, number>();
  const faults: string[] = [];
  let above: Cover | undefined;

  const add = (row: Row): void => {
    const [cover, term] = read(row, above);
    above = cover;
    const draft = drafts.get(titleOf(cover)) ?? { ...cover, terms: [] };
    drafts.set(titleOf(cover), draft);
    if (draft.effectiveTo !== cover.effectiveTo || draft.weightUnit !== cover.weightUnit) {
      throw new RowError("INVALID_TERM", "effective_to and weight_unit differ from the agreement's first row.");
    }
    const identity = [titleOf(cover), scopeOf(term), term.weight, term.from].join("|");
    const first = rowOfTerm.get(identity);
    if (first) throw new RowError("INVALID_TERM", `Row ${first} already sets this ${term.type}.`);
    rowOfTerm.set(identity, row.number);
    draft.terms.push(term);
  };

  for await (const row of table.rows()) {
    if (row.number <= header.row.number) continue;
    if (rowOfTerm.size >= MAX_TERMS || drafts.size > MAX_AGREEMENTS) {
      throw unreadableFile(`A file may have ${MAX_TERMS} terms and ${MAX_AGREEMENTS} agreements. Split it.`);
    }
    const fault = orRowError(() => add(row));
    if (!(fault instanceof RowError) || fault.reason === "REPEATED_HEADER") continue;
    // Without the first row's carrier and dates, every later row would only repeat the fault.
    if (faults.push(`Row ${row.number}: ${fault.message}`) === MAX_LISTED_FAULTS || !above) break;
  }
  if (faults.length > 0) throw unreadableFile(`Nothing was stored. ${faults.join(" ")}`);
  if (drafts.size === 0) throw unreadableFile("The file has a header but no rows.");
  const rateless = [...drafts.values()].find(({ terms }) => !terms.some((term) => term.type === "rate"));
  if (rateless) {
    throw unreadableFile(`The agreement ${titleOf(rateless)} has no rate term. Each version must be complete.`);
  }
  for (const draft of drafts.values()) {
    const alias = danglingAlias(draft);
    if (!alias) continue;
    throw unreadableFile(
      `The alias of ${quoted(alias.name)} is ${quoted(alias.sameAs)}, for which the agreement ${titleOf(draft)} has no term. Name one of its charges, or Transportation, Fuel or Tax.`,
    );
  }
  return { drafts: [...drafts.values()], rows: rowOfTerm.size };
}
