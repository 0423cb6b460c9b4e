import type { Columns, Header } from "../../../formats/table/header.ts";
import type { Row } from "../../../formats/table/source.ts";
import type { FileColumn } from "../columns.ts";

/** Holds for a row whose cell in this column matches. */
export type CellTest = [column: FileColumn, pattern: RegExp];

export interface Variants {
  /** A variant shares its parent's handle, follows it in the file, or names its SKU or `id:741` in a column. */
  findParent: "handle" | "above" | "column";
  /** The rows that speak for a whole article. Without it any row can be named as a parent, and stays outside the group. */
  parentRow?: CellTest;
  /** The parent's row is also the first variant, so its weight, code and origin are its own. */
  parentIsVariant?: boolean;
  /** Each match's first group is an option's value. Without it, an option's cell is its value. */
  optionValues?: RegExp;
  /** What a variant's name cell holds, if not the article's title. */
  nameCell?: "fullName" | "options";
}

/** A store's product export. */
export interface Layout {
  name: string;
  shop: string;
  /** A file has this layout if it has all the headings of one of these lists. */
  signatures: string[][];
  /** In place of the usual headings of these fields. */
  columns?: Partial<Columns<FileColumn>>;
  /** The first of these that is filled tells an article from the others, also in later exports. */
  handle: FileColumn[];
  /** Put before a handle that is only a number. */
  handlePrefix?: string;
  variants?: Variants;
  /** The SKU cell lists the SKUs of all variants, with commas. */
  listsSkus?: boolean;
  /** The file is about stock, so it names only new products. */
  keepsNames?: boolean;
  /** Rows that are no product, by the reason for which they are skipped. All tests must hold. */
  notProducts?: Partial<Record<"IMAGE_ROW" | "RULE_ROW", CellTest[]>>;
  /** Kinds of product that never ship, that ship only if they have a weight, and that ship. The first that holds counts. */
  kinds?: { digital?: CellTest; digitalUnlessWeighed?: CellTest; physical?: CellTest };
}

export function holds(header: Header<FileColumn>, row: Row, test: CellTest | undefined): boolean {
  return test?.[1].test(header.text(row, test[0])) ?? false;
}
