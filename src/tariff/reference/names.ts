export const DATASET_TITLES = {
  schedule: "US tariff schedule",
  harmonized_system: "Harmonized System descriptions",
  rules: "programmes and fees",
  section_301: "Section 301 China lists",
  section_232: "Section 232 metals list",
  section_338: "Section 338 Canada lists",
  forced_labour_exemptions: "forced-labour duty exemptions",
  sima: "SIMA measures",
  adcvd: "US AD/CVD orders",
  operator_measures: "operator's trade measures",
} as const;

export type DatasetName = keyof typeof DATASET_TITLES;

/** The countries whose trade measures are known. */
export const JURISDICTIONS = ["CA", "US"] as const;

export type Jurisdiction = (typeof JURISDICTIONS)[number];

export type MeasureKind = "dumping" | "subsidy" | "undertaking";
