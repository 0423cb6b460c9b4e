import type { ProductDetails } from "./schemas.ts";

/** The keys of `agencyData` that the entry worksheet has a column for. */
export const AGENCY_FIELDS = [
  "fdaProductCode",
  "fdaFacilityRegistration",
  "cpscCertificate",
  "laceySpecies",
  "laceyHarvestCountry",
] as const;

export type AgencyField = (typeof AGENCY_FIELDS)[number];

/** In a file's cell. */
export const MAX_AGENCY_TEXT = 200;

export interface AgencyFacts extends Partial<Record<AgencyField, string>> {
  /** Whatever else the product has, as `path: value`. */
  other: string[];
}

const FIELD_BY_SPELLING = new Map(AGENCY_FIELDS.map((field) => [field.toLowerCase(), field]));

function* leaves(value: unknown, path: string[]): Generator<[path: string, text: string]> {
  if (value === null || value === undefined) return;
  if (typeof value !== "object") yield [path.join("."), String(value).trim()];
  else for (const [key, inner] of Object.entries(value)) yield* leaves(inner, [...path, key]);
}

/** The object is free in form, so `fda_product_code` and `{fda: {productCode}}` count as `fdaProductCode`. */
export function readAgencyData(data: ProductDetails["agencyData"]): AgencyFacts {
  const facts: AgencyFacts = { other: [] };
  // The proper spelling comes first, and so wins over another.
  const isProper = ([path]: [string, string]): number => Number(AGENCY_FIELDS.some((field) => field === path));
  for (const [path, text] of [...leaves(data, [])].sort((a, b) => isProper(b) - isProper(a))) {
    const field = FIELD_BY_SPELLING.get(path.toLowerCase().replace(/[^a-z]/g, ""));
    if (!text) continue;
    if (field && !facts[field]) facts[field] = text;
    else facts.other.push(`${path}: ${text}`);
  }
  return facts;
}
