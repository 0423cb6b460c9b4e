import { sql } from "drizzle-orm";
import { boolean, date, index, integer, jsonb, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import { createdAt } from "../platform/db/columns.ts";
import type { DatasetName, Jurisdiction, MeasureKind } from "./reference/names.ts";
import type { RulesFile } from "./reference/rules-file.ts";

/** One row per load. Reference data is shared by all accounts, and a version is never edited. */
export const referenceVersions = pgTable(
  "reference_versions",
  {
    id: integer().primaryKey().generatedAlwaysAsIdentity(),
    dataset: text().$type<DatasetName>().notNull(),
    inForce: boolean().notNull(),
    revision: text().notNull(),
    /** The date that the data describes, where it is known. */
    asOf: date(),
    source: text().notNull(),
    sha256: text().notNull(),
    sample: boolean().notNull(),
    incomplete: boolean().notNull(),
    provisional: boolean().notNull(),
    rowCount: integer().notNull(),
    loadedAt: createdAt(),
    /** The newest day on which an entry of a list began. */
    lastChange: date(),
    /** The earlier version that plans' hashes count it as. Null means itself. */
    firstId: integer(),
  },
  (table) => [uniqueIndex("reference_versions_in_force").on(table.dataset).where(sql`in_force`)],
);

// No foreign key: only the loader writes these tables, and checking one would double the time of a load.
const versionId = () => integer().notNull();

/** The numbered rows of the US tariff schedule, each with the rates that it inherits. */
export const tariffLines = pgTable(
  "tariff_lines",
  {
    versionId: versionId(),
    code: text().notNull(),
    description: text().notNull(),
    /** The descriptions above this row, from its heading down. */
    path: text().array().notNull(),
    /** No numbered row lies below it, so goods are entered under it. */
    leaf: boolean().notNull(),
    units: text().array().notNull(),
    general: text(),
    special: text(),
    column2: text(),
  },
  (table) => [primaryKey({ columns: [table.versionId, table.code] })],
);

/** The classifier's index of the schedule in force, built at its load so that an isolate only has to open it. */
export const scheduleIndexes = pgTable("schedule_indexes", {
  versionId: versionId().primaryKey(),
  /** A hash of the source that built it. A Worker from other source builds its own. */
  builder: text().notNull(),
  packed: text().notNull(),
});

/** The Harmonized System's chapters, headings and subheadings. */
export const hsDescriptions = pgTable(
  "hs_descriptions",
  { versionId: versionId(), code: text().notNull(), description: text().notNull() },
  (table) => [primaryKey({ columns: [table.versionId, table.code] })],
);

/** CBP's ports of entry, by their four digits. */
export const ports = pgTable(
  "ports",
  { versionId: versionId(), code: text().notNull(), name: text().notNull() },
  (table) => [primaryKey({ columns: [table.versionId, table.code] })],
);

/** The codes that a programme's product list names. */
export const tariffListings = pgTable(
  "tariff_listings",
  {
    versionId: versionId(),
    prefix: text().notNull(),
    /** The part of the list: a chapter 99 heading or an annex. */
    part: text().notNull(),
    validFrom: date(),
    validUntil: date(),
    note: text(),
  },
  (table) => [index("tariff_listings_prefix").on(table.versionId, table.prefix)],
);

/** The codes that the schedule in force no longer has, with its lines that took their place. */
export const endedCodes = pgTable("ended_codes", { code: text().primaryKey(), successors: text().array().notNull() });

/** Programmes, fees and agency flags, as one document. */
export const tariffRules = pgTable("tariff_rules", {
  versionId: versionId().primaryKey(),
  rules: jsonb().$type<RulesFile>().notNull(),
});

/** Anti-dumping and countervailing measures, one row per case, kind and origin. */
export const tradeMeasures = pgTable(
  "trade_measures",
  {
    versionId: versionId(),
    jurisdiction: text().$type<Jurisdiction>().notNull(),
    caseNumber: text().notNull(),
    kind: text().$type<MeasureKind>().notNull(),
    origin: text().notNull(),
    product: text().notNull(),
    codes: text().array().notNull(),
    ratePercent: text(),
    source: text(),
    validFrom: date(),
    validUntil: date(),
  },
  (table) => [index("trade_measures_version").on(table.versionId, table.jurisdiction)],
);
