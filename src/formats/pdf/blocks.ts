/** A line break in any text starts a new line. */
export interface Field {
  label: string;
  value: string;
}

export interface Column {
  header: string;
  /** Relative to the other columns. */
  width: number;
  align?: "right";
}

/** A note goes under its text, in grey. */
export type Cell = string | { text: string; note: string };

/** A `band` spans the table and heads the rows after it, and a `total` is in bold. */
export type Row = Cell[] | { band: string } | { total: string[] };

export type Block =
  | { kind: "heading"; text: string }
  | { kind: "paragraph"; text: string }
  /** Room for a label that is stuck on. */
  | { kind: "space"; points: number }
  | { kind: "list"; items: string[] }
  /** Code 39, over its text. */
  | { kind: "barcode"; text: string }
  /** A value of more than `maxLines` lines is cut. */
  | { kind: "fields"; fields: Field[]; perRow: number; maxLines?: number }
  | { kind: "table"; columns: Column[]; rows: Iterable<Row> };

/** What a document says, apart from how it is drawn. */
export interface Printable {
  title: string;
  /** Under the title, and at the foot of every page beside its number. Keep it to one line. */
  reference: string;
  landscape?: boolean;
  blocks: Iterable<Block>;
}
