import {
  isFormulaError,
  readCode,
  readCountryCell,
  readMetalCountryCell,
  readText,
} from "../../formats/table/cells.ts";
import { orRowError, quoted, RowError } from "../../formats/table/faults.ts";
import type { Header } from "../../formats/table/header.ts";
import type { NumberStyle } from "../../formats/table/numbers.ts";
import type { Row } from "../../formats/table/source.ts";
import { formatHsCode, isWellFormedHsCode, readHsCode } from "../../values/hs-code.ts";
import { fits, shorten } from "../../values/text.ts";
import { AGENCY_FIELDS, type AgencyField, MAX_AGENCY_TEXT } from "../agency-data.ts";
import type { FileColumn, ProductColumn } from "./columns.ts";
import { NO_VALUE, readExact } from "./exact-cell.ts";
import { readHsCell } from "./hs-repair.ts";
import { JSON_COLUMNS, type JsonColumn, readJsonCell } from "./json-cell.ts";
import { readExactWeight, readWeight } from "./weight.ts";

export const MAX_NAME = 300;
export const MAX_DESCRIPTION = 2000;
const MAX_SKU = 100;
// A sync joins a list of up to 20 materials.
const MAX_MATERIALS = 2040;
// French spreadsheets save booleans in French.
export const YES = /^(true|yes|y|1|vrai|oui)$/i;
const NO = /^(false|no|n|0|faux|non)$/i;

const upTo =
  (maxLength: number) =>
  (text: string): string =>
    fits(text, maxLength) ? text : readText(text, maxLength);

export function readSku(cell: string): string {
  const exact = readExact(cell);
  return upTo(MAX_SKU)(exact ?? readCode(cell, Number.POSITIVE_INFINITY));
}

function readCriterion(text: string): string {
  if (/^[A-D]$/i.test(text)) return text.toUpperCase();
  throw new RowError("INVALID_USMCA_CRITERION", `${quoted(text)} is not A, B, C or D.`);
}

function refuseFormulaError(text: string): string {
  if (isFormulaError(text)) throw new RowError("FORMULA_ERROR", `${quoted(text)} is the error of a formula.`);
  return text;
}

const TEXT_FIELDS = {
  name: upTo(MAX_NAME),
  countryOfOrigin: readCountryCell,
  destinationCountry: readCountryCell,
  unit: upTo(20),
  materials: upTo(MAX_MATERIALS),
  manufacturerName: upTo(200),
  manufacturerStreet: upTo(200),
  manufacturerCity: upTo(100),
  manufacturerRegion: upTo(100),
  manufacturerPostalCode: upTo(20),
  manufacturerCountry: readCountryCell,
  usmcaCriterion: readCriterion,
  steelMeltCountry: readMetalCountryCell,
  aluminumSmeltCountry: readMetalCountryCell,
  aluminumSecondarySmeltCountry: readMetalCountryCell,
  aluminumCastCountry: readMetalCountryCell,
} satisfies Partial<Record<ProductColumn, (text: string) => string>>;

type TextField = keyof typeof TEXT_FIELDS;

const PROSE_FIELDS = {
  description: MAX_DESCRIPTION,
  customsDescription: MAX_DESCRIPTION,
  category: MAX_NAME,
  group: MAX_NAME,
};

type ProseField = keyof typeof PROSE_FIELDS;

/** What a store's export adds to a row. */
interface StoreFields {
  /** Sales copy. Like the store's group, it only fills a gap. */
  shopDescription: string;
  shopGroup: string;
  /** The name is only for a product that has none. */
  keepsName: boolean;
  /** Until a variant has met its parent: the parent's key, and the options that follow its title in the name. */
  parentKey: string;
  options: string;
}

/** What a file says about a product. A blank cell says nothing. Jobs keep these between steps, and across releases. */
export type ProductFields = Partial<
  Record<TextField | ProseField | JsonColumn | AgencyField | "hsCode" | `hsCode for ${string}`, string> &
    Record<"weightKg" | "metalWeightKg", number> & { requiresShipping: boolean } & StoreFields
>;

export interface Remark {
  field: keyof ProductFields;
  reason: string;
  message: string;
}

export interface ProductRow {
  fields: ProductFields;
  /** Cells that could not be read. */
  faults: Remark[];
  warnings: Remark[];
}

export const WEIGHT_UNITS = { kilograms: "kg", grams: "g", pounds: "lb", ounces: "oz", weight: "" } as const;

/** Reads every product field that a row has, so that one bad cell hides no other. */
export function readProductRow(header: Header<FileColumn>, row: Row, style: NumberStyle): ProductRow {
  const product: ProductRow = { fields: {}, faults: [], warnings: [] };
  const warn = (field: Remark["field"], reason: string, message: string): void => {
    product.warnings.push({ field, reason, message });
  };
  function take<Field extends keyof ProductFields>(
    field: Field,
    column: ProductColumn,
    read: (text: string, isExact: boolean) => ProductFields[Field],
  ): void {
    if (!header.has(column) || field in product.fields || NO_VALUE.test(header.text(row, column))) return;
    const value = orRowError(() =>
      header.read(row, column, (text) => {
        const exact = readExact(text);
        return read(exact ?? refuseFormulaError(text), exact !== undefined);
      }),
    );
    if (value instanceof RowError) product.faults.push({ field, reason: value.reason, message: value.message });
    else if (value !== undefined) product.fields[field] = value;
  }
  const prose =
    (field: ProseField) =>
    (text: string, isExact: boolean): string => {
      const maxLength = PROSE_FIELDS[field];
      if (!fits(text, maxLength)) warn(field, "TEXT_SHORTENED", `The ${field} was cut to ${maxLength} characters.`);
      return shorten(isExact ? text : text.replace(/\r\n?/g, "\n"), maxLength);
    };
  // Files have used these headings for other things, and such a file must still be read.
  const passOver = (
    field: "requiresShipping" | JsonColumn | AgencyField,
    text: string,
    expected: string,
  ): undefined => {
    warn(field, "CELL_IGNORED", `${header.heading(field)}: ${quoted(text)} is not ${expected}; not stored.`);
  };

  for (const [field, read] of Object.entries(TEXT_FIELDS)) take(field as TextField, field as TextField, read);
  for (const field of Object.keys(PROSE_FIELDS) as ProseField[]) take(field, field, prose(field));
  take("description", "shortDescription", prose("description"));
  take("hsCode", "hsCode", (text, isExact) => {
    const exact = isExact ? readHsCode(text) : undefined;
    const { digits, repaired } = exact ? { digits: exact, repaired: false } : readHsCell(text);
    if (!isWellFormedHsCode(digits)) warn("hsCode", "DOUBTFUL_HS_CODE", `${quoted(text)} is not 6, 8 or 10 digits.`);
    if (repaired) warn("hsCode", "HS_CODE_REPAIRED", `${quoted(text)} lost a zero; read as ${formatHsCode(digits)}.`);
    return digits;
  });
  for (const [column, unit] of Object.entries(WEIGHT_UNITS)) {
    take("weightKg", column as ProductColumn, (text, isExact) => {
      if (isExact && unit === "kg") return readExactWeight(text);
      const kilograms = readWeight(text, unit || header.text(row, "weightUnit"), style);
      if (kilograms === undefined) warn("weightKg", "WEIGHT_WITHOUT_UNIT", `${quoted(text)} has no unit; not stored.`);
      // Stores write 0 for a weight that nobody entered.
      return kilograms || undefined;
    });
  }
  take("metalWeightKg", "metalWeightKg", (text, isExact) =>
    isExact ? readExactWeight(text) : readWeight(text, "kg", style),
  );
  take(
    "requiresShipping",
    "requiresShipping",
    (text) => YES.test(text) || (NO.test(text) ? false : passOver("requiresShipping", text, "true or false")),
  );
  for (const column of AGENCY_FIELDS) {
    take(column, column, (text, isExact) => {
      const read = isExact ? text : orRowError(() => readCode(text, MAX_AGENCY_TEXT));
      const isUsable = typeof read === "string" && read.length <= MAX_AGENCY_TEXT;
      return isUsable ? read : passOver(column, text, `whole, or is over ${MAX_AGENCY_TEXT} characters`);
    });
  }
  for (const column of JSON_COLUMNS) {
    take(column, column, (text) => (/^[[{]/.test(text) ? readJsonCell(column, text) : passOver(column, text, "JSON")));
  }
  return product;
}
