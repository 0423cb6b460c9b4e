export const DATASET_TITLES = {
  schedule: "US tariff schedule",
  harmonized_system: "Harmonized System descriptions",
  rules: "programmes and fees",
  section_301: "Section 301 China lists",
  section_232: "Section 232 metals list",
  section_338: "Section 338 Canada lists",
  forced_labour_exemptions: "forced-labour duty exemptions",
  forced_labour_conditional: "conditional forced-labour duty exemptions",
  forced_labour_by_country: "forced-labour duty exemptions by country",
  section_232_other: "Section 232 lists of wood, vehicles, parts and drugs",
  china_exclusions: "Section 301 China exclusions",
  brazil_exemptions: "Section 301 Brazil exemptions",
  brazil_aircraft: "Section 301 Brazil exemptions for civil aircraft",
  brazil_pharmaceutical: "Section 301 Brazil exemptions for pharmaceutical use",
  import_bans: "import bans",
  code_transfers: "changes of tariff codes",
  sima: "SIMA measures",
  adcvd: "US AD/CVD orders",
  operator_measures: "operator's trade measures",
  ports: "US ports of entry",
} as const;

export type DatasetName = keyof typeof DATASET_TITLES;

/** The datasets that name goods by their codes. */
export const PRODUCT_LISTS = [
  "section_301",
  "section_232",
  "section_338",
  "forced_labour_exemptions",
  "forced_labour_conditional",
  "forced_labour_by_country",
  "section_232_other",
  "china_exclusions",
  "brazil_exemptions",
  "brazil_aircraft",
  "brazil_pharmaceutical",
  "import_bans",
] as const satisfies DatasetName[];

/** The parts of these lists are the origins that they are for. */
export const LISTS_BY_ORIGIN: DatasetName[] = ["forced_labour_by_country", "import_bans"];

/** The `source` of the versions that `clearlane migrate` supplies. */
export const SHIPPED = "shipped with Clearlane";

/** The countries whose trade measures are known. */
export const JURISDICTIONS = ["CA", "US"] as const;

export type Jurisdiction = (typeof JURISDICTIONS)[number];

export type MeasureKind = "dumping" | "subsidy" | "undertaking";
