export type Jurisdiction = "CA" | "US";

export type MeasureKind = "dumping" | "subsidy" | "undertaking";
