import { formatHsCode, isWellFormedHsCode } from "../../platform/hs-code.ts";
import { isFormulaError, readCountryCell, readMetalCountryCell, readText } from "../../platform/table/cells.ts";
import { orRowError, quoted, RowError } from "../../platform/table/faults.ts";
import type { Header } from "../../platform/table/header.ts";
import type { NumberStyle } from "../../platform/table/numbers.ts";
import type { Row } from "../../platform/table/source.ts";
import type { FileColumn, ProductColumn } from "./columns.ts";
import { readHsCell } from "./hs-repair.ts";
import { readWeight } from "./weight.ts";

export const MAX_NAME = 300;
export const MAX_DESCRIPTION = 2000;
// Not "NA", which is Namibia.
const NO_VALUE = /^(#?n\/a|null|-)$/i;

const upTo =
  (maxLength: number) =>
  (text: string): string =>
    readText(text, maxLength);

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
  materials: upTo(1000),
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

/** What a file says about a product. A blank cell says nothing. `shopDescription` is a store's sales copy. */
export type ProductFields = Partial<
  Record<TextField | "description" | "shopDescription" | "category" | "hsCode", string> &
    Record<"weightKg" | "metalWeightKg", number>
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

export function shorten(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength - 1).toWellFormed()}…` : text;
}

/** Reads every product field that a row has, so that one bad cell hides no other. */
export function readProductRow(header: Header<FileColumn>, row: Row, style: NumberStyle): ProductRow {
  const product: ProductRow = { fields: {}, faults: [], warnings: [] };
  const warn = (field: Remark["field"], reason: string, message: string): void => {
    product.warnings.push({ field, reason, message });
  };
  function take<Field extends keyof ProductFields>(
    field: Field,
    column: ProductColumn,
    read: (text: string) => ProductFields[Field],
  ): void {
    if (!header.has(column) || field in product.fields || NO_VALUE.test(header.text(row, column))) return;
    const value = orRowError(() => header.read(row, column, (text) => read(refuseFormulaError(text))));
    if (value instanceof RowError) product.faults.push({ field, reason: value.reason, message: value.message });
    else if (value !== undefined) product.fields[field] = value;
  }
  const prose =
    (field: "description" | "category", maxLength: number) =>
    (text: string): string => {
      if (text.length > maxLength) warn(field, "TEXT_SHORTENED", `The ${field} was cut to ${maxLength} characters.`);
      return shorten(text.replace(/\r\n?/g, "\n"), maxLength);
    };

  for (const [field, read] of Object.entries(TEXT_FIELDS)) take(field as TextField, field as TextField, read);
  take("description", "description", prose("description", MAX_DESCRIPTION));
  take("description", "shortDescription", prose("description", MAX_DESCRIPTION));
  take("category", "category", prose("category", MAX_NAME));
  take("hsCode", "hsCode", (text) => {
    const { digits, repaired } = readHsCell(text);
    if (!isWellFormedHsCode(digits)) warn("hsCode", "DOUBTFUL_HS_CODE", `${quoted(text)} is not 6, 8 or 10 digits.`);
    if (repaired) warn("hsCode", "HS_CODE_REPAIRED", `${quoted(text)} lost a zero; read as ${formatHsCode(digits)}.`);
    return digits;
  });
  for (const [column, unit] of Object.entries(WEIGHT_UNITS)) {
    take("weightKg", column as ProductColumn, (text) => {
      const kilograms = readWeight(text, unit || header.text(row, "weightUnit"), style);
      if (kilograms === undefined) warn("weightKg", "WEIGHT_WITHOUT_UNIT", `${quoted(text)} has no unit; not stored.`);
      // Stores write 0 for a weight that nobody entered.
      return kilograms || undefined;
    });
  }
  take("metalWeightKg", "metalWeightKg", (text) => readWeight(text, "kg", style));
  return product;
}
