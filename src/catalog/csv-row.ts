import type { CsvCell } from "../formats/csv.ts";
import { formatHsCode, isWellFormedHsCode } from "../values/hs-code.ts";
import { AGENCY_FIELDS, type AgencyField, MAX_AGENCY_TEXT } from "./agency-data.ts";
import { exactCell, jsonText, textCell } from "./import/exact-cell.ts";
import { type Product, section232 } from "./schemas.ts";

export interface CsvProduct extends Omit<Product, "id"> {
  /** The SKUs of a kit's parts, by id. A file names parts by SKU, since ids differ between accounts. */
  partSkus: Record<string, string> | null;
}

/** An upload rounds to the milligram, and takes 0 for unknown. */
function weightCell(kilograms: number | null | undefined): CsvCell {
  if (kilograms === null || kilograms === undefined) return null;
  return kilograms > 0 && Number(kilograms.toFixed(6)) === kilograms ? kilograms : exactCell(String(kilograms));
}

/** The Section 232 data that has no column of its own. */
function otherMetalData({ details: { section_232: metals } }: CsvProduct): CsvCell {
  if (!metals) return null;
  const other = Object.entries(metals).filter(
    ([key, value]) => !Object.hasOwn(section232.shape, key) || value === null,
  );
  const isAllInColumns = other.length === 0 && Object.keys(metals).length > 0;
  return isAllInColumns ? null : jsonText(Object.fromEntries(other));
}

/** Blank for a value that a cell would not give back as it is. The agencyData column has them all. */
function agencyCell(field: AgencyField, { details }: CsvProduct): CsvCell {
  const value = details.agencyData?.[field];
  return typeof value === "string" && value === value.trim() && value.length <= MAX_AGENCY_TEXT
    ? textCell(value)
    : null;
}

const COLUMNS: Record<string, (product: CsvProduct) => CsvCell> = {
  sku: ({ sku }) => textCell(sku),
  name: ({ name }) => textCell(name),
  group: ({ details }) => textCell(details.group),
  hsCode: ({ details: { hsCode } }) =>
    hsCode && (isWellFormedHsCode(hsCode) ? formatHsCode(hsCode) : exactCell(hsCode)),
  countryOfOrigin: ({ details }) => details.countryOfOrigin,
  customsDescription: ({ details }) => textCell(details.customsDescription),
  description: ({ details }) => textCell(details.description),
  category: ({ details }) => textCell(details.category),
  materials: ({ details }) => textCell(details.materials),
  weightKg: ({ details }) => weightCell(details.weightKg),
  unit: ({ details }) => textCell(details.unit),
  requiresShipping: ({ details }) => String(details.requiresShipping ?? true),
  manufacturerName: ({ details }) => textCell(details.manufacturer?.name),
  manufacturerStreet: ({ details }) => textCell(details.manufacturer?.address?.street),
  manufacturerCity: ({ details }) => textCell(details.manufacturer?.address?.city),
  manufacturerRegion: ({ details }) => textCell(details.manufacturer?.address?.region),
  manufacturerPostalCode: ({ details }) => textCell(details.manufacturer?.address?.postalCode),
  manufacturerCountry: ({ details }) => details.manufacturer?.address?.country,
  usmcaCriterion: ({ details }) => details.usmca?.criterion,
  metalWeightKg: ({ details }) => weightCell(details.section_232?.metalWeightKg),
  steelMeltCountry: ({ details }) => details.section_232?.steelMeltCountry,
  aluminumSmeltCountry: ({ details }) => details.section_232?.aluminumSmeltCountry,
  aluminumSecondarySmeltCountry: ({ details }) => details.section_232?.aluminumSecondarySmeltCountry,
  aluminumCastCountry: ({ details }) => details.section_232?.aluminumCastCountry,
  section232Other: otherMetalData,
  components: ({ details: { components }, partSkus }) =>
    components && jsonText(components.map(({ productId, ...part }) => ({ sku: partSkus?.[productId], ...part }))),
  agencyData: ({ details }) => details.agencyData && jsonText(details.agencyData),
  hsCodesByDestination: ({ details: { hsCodesByDestination: codes } }) => codes && jsonText(codes),
  tariffFacts: ({ details }) => details.tariffFacts && jsonText(details.tariffFacts),
  ...Object.fromEntries(AGENCY_FIELDS.map((field) => [field, (product: CsvProduct) => agencyCell(field, product)])),
};

export const CSV_HEADER = Object.keys(COLUMNS);

export function toCsvRow(product: CsvProduct): CsvCell[] {
  return Object.values(COLUMNS).map((cell) => cell(product));
}
