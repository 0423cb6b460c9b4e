import { quoted, RowError, unreadableFile } from "./faults.ts";
import type { Row } from "./source.ts";

/** For each field, the headings that mean it, the best first. Case, accents, spaces and punctuation do not count. */
export type Columns<Field extends string> = Record<Field, readonly string[]>;

/** A user's word on which heading a field has. */
export type ColumnMapping = Record<string, string>;

const MAX_TITLE_ROWS = 50;
const MAX_LISTED_HEADINGS = 30;

export function simplifyHeading(heading: string): string {
  return heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

const simplifiedLists = new WeakMap<readonly string[], string[]>();

/** Every candidate for the header is compared with every list. */
function simplified(headings: readonly string[]): string[] {
  const names = simplifiedLists.get(headings) ?? headings.map(simplifyHeading);
  simplifiedLists.set(headings, names);
  return names;
}

/** A mapped field has only its mapped heading, and no other field has that one. */
export function mapColumns<Field extends string>(columns: Columns<Field>, mapping: ColumnMapping): Columns<Field> {
  const taken = Object.values(mapping).map(simplifyHeading);
  if (taken.length === 0) return columns;
  const mapped = Object.entries<readonly string[]>(columns).map(([field, headings]) => [
    field,
    mapping[field] ? [mapping[field]] : headings.filter((heading) => !taken.includes(simplifyHeading(heading))),
  ]);
  return Object.fromEntries(mapped);
}

const simplifiedRows = new WeakMap<Row, Set<string>>();

/** Whether a row that could be the header has all of these headings. */
export function hasHeadings(head: Row[], headings: readonly string[]): boolean {
  return head.slice(0, MAX_TITLE_ROWS).some((row) => {
    const names = simplifiedRows.get(row) ?? new Set(row.cells.map(simplifyHeading));
    simplifiedRows.set(row, names);
    return simplified(headings).every((name) => names.has(name));
  });
}

/** Without the guards that keep a spreadsheet from changing a code: `'00123` and `="00123"`. */
function unguarded(cell: string): string {
  if (cell.startsWith("'")) return cell.replace(/^'(?=[\d. -]+$|[=+@-]|0\w+$)/, "");
  return cell.startsWith("=") ? cell.replace(/^="(.*)"$/, "$1") : cell;
}

/** A header row, and where it has each field. */
export class Header<Field extends string> {
  readonly positions = new Map<Field, number>();
  /** The headings, simplified. */
  readonly names: string[];
  /** The widest that a row can be without having been split in the wrong place. */
  private readonly width: number;

  constructor(
    readonly row: Row,
    columns: Columns<Field>,
    below: Row[],
  ) {
    this.names = row.cells.map(simplifyHeading);
    for (const [field, headings] of Object.entries(columns) as [Field, string[]][]) {
      const position = simplified(headings)
        .map((name) => this.names.indexOf(name))
        .find((at) => at >= 0);
      if (position !== undefined) this.positions.set(field, position);
    }
    // Some programs end every row but the header with a separator.
    const padded = below.every(({ cells }) => cells.length > row.cells.length);
    this.width = row.cells.length + (padded ? 1 : 0);
  }

  has(field: Field): boolean {
    return this.positions.has(field);
  }

  positionsOf(...fields: Field[]): number[] {
    return fields.flatMap((field) => this.positions.get(field) ?? []);
  }

  /** The heading as the file spells it. */
  heading(field: Field): string {
    return this.row.cells[this.positions.get(field) ?? -1] ?? field;
  }

  /** The field's cell; empty if the file has no such column. */
  text(row: Row, field: Field): string {
    const position = this.positions.get(field);
    return position === undefined ? "" : unguarded(row.cells[position] ?? "");
  }

  /** The field's cell as `read` understands it, or undefined if it is empty. A fault names the column. */
  read<Value>(row: Row, field: Field, read: (text: string) => Value): Value | undefined {
    const text = this.text(row, field);
    try {
      return text === "" ? undefined : read(text);
    } catch (error) {
      if (error instanceof RowError) error.message = `${this.heading(field)}: ${error.message}`;
      throw error;
    }
  }

  /** Throws for a row whose cells do not belong under these headings. */
  check({ cells }: Row): void {
    const headings = this.row.cells;
    if (cells.length > this.width || cells[headings.length]) {
      throw new RowError(
        "EXTRA_CELLS",
        `The row has ${cells.length} cells and the header ${headings.length}. Put quotes around text that holds the separator.`,
      );
    }
    if (headings.every((heading, at) => heading === (cells[at] ?? ""))) {
      throw new RowError("REPEATED_HEADER", "The row repeats the header.");
    }
  }

  /** For the job's result: the heading that was read as each field, and those that were not read. */
  describe(): { headerRow: number; columns: Record<string, string>; ignoredColumns: string[] } {
    const used = new Set(this.positions.values());
    return {
      headerRow: this.row.number,
      columns: Object.fromEntries([...this.positions.keys()].map((field) => [field, this.heading(field)])),
      ignoredColumns: this.row.cells.filter((cell, at) => cell && cell.length <= 200 && !used.has(at)).slice(0, 300),
    };
  }
}

/** The first row with the most known headings. Those above it are titles. */
function bestHeader<Field extends string>(head: Row[], columns: Columns<Field>): Header<Field> | undefined {
  const candidates = head.slice(0, MAX_TITLE_ROWS).map((row, at) => new Header(row, columns, head.slice(at + 1)));
  return candidates.sort((a, b) => b.positions.size - a.positions.size)[0];
}

/** The header, if the first rows hold one with all the required fields. */
export function findHeader<Field extends string>(
  head: Row[],
  columns: Columns<Field>,
  required: readonly NoInfer<Field>[],
): Header<Field> | undefined {
  const header = bestHeader(head, columns);
  return required.every((field) => header?.has(field)) ? header : undefined;
}

/** The header, or an error that names the columns which are missing or doubled. */
export function requireHeader<Field extends string>(
  head: Row[],
  columns: Columns<Field>,
  required: readonly NoInfer<Field>[],
): Header<Field> {
  const header = bestHeader(head, columns);
  const missing = required.filter((field) => !header?.has(field));
  if (!header || missing.length > 0) {
    const wanted = missing.map((field) => columns[field].slice(0, 3).map(quoted).join(" or ")).join("; ");
    const seen = header?.row.cells.filter(Boolean).slice(0, MAX_LISTED_HEADINGS).map(quoted).join(", ");
    throw unreadableFile(`Missing column: ${wanted}. The row most like a header has ${seen}.`, { missing });
  }
  for (const [field, position] of header.positions) {
    if (header.names.lastIndexOf(header.names[position] ?? "") === position) continue;
    throw unreadableFile(`Two columns are named ${quoted(header.heading(field))}. Remove or rename one.`);
  }
  return header;
}
