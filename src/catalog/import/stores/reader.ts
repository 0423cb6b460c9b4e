import { readCode } from "../../../formats/table/cells.ts";
import { orRowError, RowError } from "../../../formats/table/faults.ts";
import type { Header } from "../../../formats/table/header.ts";
import type { Row } from "../../../formats/table/source.ts";
import type { Reading, RowReader } from "../../../jobs/import.ts";
import type { LeaveNote } from "../../../jobs/margin.ts";
import type { RowNote } from "../../../jobs/schemas.ts";
import { shorten } from "../../../values/text.ts";
import type { FileColumn } from "../columns.ts";
import { MAX_NAME, type ProductFields, type ProductRow, readSku } from "../product-row.ts";
import { holds, type Layout } from "./layout.ts";
import { madeSku } from "./made-sku.ts";
import { asStoreMeansIt, kindShips } from "./store-fields.ts";
import { articleOf, NO_OPTION, optionsOf, variantName } from "./variants.ts";

const MAX_LISTED_SKUS = 500;

const NOT_A_PRODUCT: Record<string, string> = {
  IMAGE_ROW: "The row only adds an image to its product.",
  RULE_ROW: "The row is a rule for its product's price or weight.",
};

/** An article's handle, or the fault of one that a spreadsheet has rounded. That matters only where a SKU is made of it. */
type Handle = string | RowError | undefined;

/** Where a row stands among its store's products. */
interface Place {
  /** What a missing SKU is made of. */
  handle: Handle;
  options: string[];
  group?: string;
  /** Of a variant. */
  parentKey?: string;
  /** Of a parent: the keys by which its variants look for it. */
  ownKeys?: string[];
}

const usable = (handle: Handle): string | undefined => (handle instanceof RowError ? undefined : handle);

/** A store's own number, without what a spreadsheet adds: `741.0`, `100,000,000,001`. */
function plainId(text: string): string {
  return /^\d{1,3}([\s.,]\d{3})+$/.test(text) ? text.replace(/\D/g, "") : text.replace(/^(\d+)[.,]0$/, "$1");
}

/** A total or a remark below the table has words in its first cell only. */
const isFooter = ({ cells }: Row): boolean => !cells.slice(1).some((cell) => /\p{L}/u.test(cell));

class StoreReader {
  /** One of each reason, for the whole file. */
  readonly notices: RowNote[] = [];
  /** The handle of the latest parent. */
  private above: Handle;

  constructor(
    private readonly layout: Layout,
    private readonly header: Header<FileColumn>,
    private readonly readFields: (row: Row) => ProductRow,
  ) {}

  read(row: Row, leave: LeaveNote): Reading<ProductRow> {
    const { layout, header } = this;
    this.check(row);
    const product = asStoreMeansIt(header, row, this.readFields(row));
    const { fields } = product;
    const ships = kindShips(layout, header, row, product);
    const { handle, options, group, parentKey, ownKeys = [] } = this.placeOf(row);
    if (group) fields.shopGroup = group;
    if (layout.keepsNames) fields.keepsName = true;
    // Before anything can skip the row: its variants need it all the same.
    for (const key of ownKeys) {
      if (layout.variants) leave(key, { ...articleOf(fields, layout.variants), requiresShipping: ships });
    }

    if (ships !== false && fields.requiresShipping === false) {
      const message = `The store says that some products need no shipping, the first in row ${row.number}. They are left off customs documents, so check that none of them travels.`;
      this.notice("NEEDS_NO_SHIPPING", message);
    }
    if (ships !== undefined) fields.requiresShipping = ships && (fields.requiresShipping ?? true);
    this.name(fields, options, parentKey);
    const [key = this.makeSku(row, handle, options), ...otherKeys] = this.skusOf(row);
    if (otherKeys.length > 0) fields.shopGroup = usable(handle);
    return { key, otherKeys, data: this.withoutWeightWarnings(product) };
  }

  private notice(reason: string, message: string): void {
    if (!this.notices.some((note) => note.reason === reason)) this.notices.push({ row: null, reason, message });
  }

  private check(row: Row): void {
    // The row may be a parent, whose variants must not go to the one before it.
    const { above } = this;
    this.above = undefined;
    this.header.check(row);
    this.above = above;
    for (const [reason, tests] of Object.entries(this.layout.notProducts ?? {})) {
      if (tests.every((test) => holds(this.header, row, test))) throw new RowError(reason, NOT_A_PRODUCT[reason] ?? "");
    }
  }

  private prefixed(handle: string): string {
    return shorten(this.layout.handlePrefix ? `${this.layout.handlePrefix}-${plainId(handle)}` : handle, MAX_NAME);
  }

  private handleOf(row: Row): Handle {
    const column = this.layout.handle.find((each) => this.header.text(row, each));
    const read = (text: string): string => this.prefixed(readCode(text, Number.POSITIVE_INFINITY));
    return column && orRowError(() => this.header.read(row, column, read));
  }

  private placeOf(row: Row): Place {
    const { header } = this;
    const { variants } = this.layout;
    const own = this.handleOf(row);
    if (!variants) return { handle: own, options: [] };
    const isParent = holds(header, row, variants.parentRow);
    const options = isParent && !variants.parentIsVariant ? [] : optionsOf(variants, header, row);
    if (variants.findParent === "column") return this.placeByColumn(row, own, options, isParent);
    const handle = isParent || variants.findParent === "handle" ? own : this.above;
    const group = usable(handle);
    if (!isParent) return { handle, options, group, parentKey: group };
    const isKnown = handle === this.above || NO_OPTION.test(header.text(row, "option1"));
    this.above = handle;
    return { handle, options, group, ownKeys: group && !isKnown ? [group] : [] };
  }

  /** Here each row has a handle of its own, and the parent's SKU is the group. */
  private placeByColumn(row: Row, handle: Handle, options: string[], isParent: boolean): Place {
    const [parent = "", sku, id] = (["parent", "sku", "id"] as const).map((column) =>
      shorten(this.header.text(row, column), MAX_NAME),
    );
    if (parent) {
      const group = parent.startsWith("id:") ? madeSku(this.prefixed(parent.slice(3)), []) : parent;
      return { handle, options, group, parentKey: parent };
    }
    const ownKeys = [...new Set([sku, id && `id:${plainId(id)}`].filter((key): key is string => !!key))];
    if (!isParent) return { handle, options: [], ownKeys: this.layout.variants?.parentRow ? [] : ownKeys };
    const named = usable(handle);
    return { handle, options: [], group: sku || (named && madeSku(named, [])), ownKeys };
  }

  /** A variant without a title is named once it has met its parent. */
  private name(fields: ProductFields, options: string[], parentKey: string | undefined): void {
    const { nameCell } = this.layout.variants ?? {};
    const joined = options.join(" / ") || undefined;
    if (nameCell === "options" && joined) delete fields.name;
    if (fields.name && !nameCell) fields.name = variantName(fields.name, joined);
    if (parentKey) Object.assign(fields, { parentKey, options: joined });
  }

  private skusOf(row: Row): string[] {
    const read = (cell: string): string[] => {
      const listed = this.layout.listsSkus ? cell.split(",").map((sku) => sku.trim()) : [cell];
      const skus = [...new Set(listed.filter(Boolean))];
      if (skus.length <= MAX_LISTED_SKUS) return skus.map(readSku);
      throw new RowError("VALUE_TOO_LONG", `A listing is limited to ${MAX_LISTED_SKUS} SKUs.`);
    };
    return this.header.read(row, "sku", read) ?? [];
  }

  private makeSku(row: Row, handle: Handle, options: string[]): string {
    if (handle instanceof RowError) throw handle;
    if (!handle || (options.length === 0 && isFooter(row))) {
      throw new RowError("MISSING_SKU", "The row has no SKU, and does not look like a product.");
    }
    const sku = madeSku(handle, this.layout.variants?.findParent === "column" ? [] : options);
    const message = `Products without a SKU were given one, such as "${sku}" in row ${row.number}. The store's next export gives them the same.`;
    this.notice("SKUS_GENERATED", message);
    return sku;
  }

  /** Some stores keep the unit in their settings, so every row would warn. */
  private withoutWeightWarnings(product: ProductRow): ProductRow {
    const warnings = product.warnings.filter(({ reason }) => reason !== "WEIGHT_WITHOUT_UNIT");
    if (warnings.length === product.warnings.length) return product;
    const message = `Weights without a unit were not stored. To store them, rename "${this.header.heading("weight")}" to "Weight (kg)" or "Weight (lb)".`;
    this.notice("WEIGHT_WITHOUT_UNIT", message);
    return { ...product, warnings };
  }
}

/** Reads the rows of any store's export, as its layout describes them. */
export function storeReader(
  layout: Layout,
  header: Header<FileColumn>,
  readFields: (row: Row) => ProductRow,
): Pick<RowReader<ProductRow>, "read" | "warnings"> {
  const reader = new StoreReader(layout, header, readFields);
  return { read: (row, leave) => reader.read(row, leave), warnings: reader.notices };
}
