import type { DatasetName } from "../../src/tariff/reference/names.ts";
import type {
  hsDescriptions,
  ports,
  tariffLines,
  tariffListings,
  tariffRules,
  tradeMeasures,
} from "../../src/tariff/tables.ts";

export type DataTable =
  | typeof tariffLines
  | typeof hsDescriptions
  | typeof tariffListings
  | typeof tariffRules
  | typeof tradeMeasures
  | typeof ports;

export type RowOf<Table extends DataTable> = Omit<Table["$inferInsert"], "versionId">;

/** A file from a folder or a download. */
export interface SourceFile {
  name: string;
  bytes: Uint8Array;
  /** Where it came from, as answers show it. */
  source: string;
  /** It is one of many downloads, and a fault in it must not hold back the others. */
  optional?: boolean;
}

/** What a file holds, and what it says about itself. */
export interface Contents<Table extends DataTable = DataTable> {
  rows: RowOf<Table>[];
  revision?: string;
  asOf?: string;
  lastChange?: string;
  sample?: boolean;
  incomplete?: boolean;
  provisional?: boolean;
}

export interface Reader<Table extends DataTable = DataTable> {
  dataset: DatasetName;
  fileName: RegExp;
  table: Table;
  read(file: SourceFile): Promise<Contents<Table>>;
}

/** A fault in a file. The loader adds the file's name. */
export class BadFile extends Error {}
