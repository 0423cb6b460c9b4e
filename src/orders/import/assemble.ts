import { type Group, skipGroup } from "../../jobs/import.ts";
import type { RowNote } from "../../jobs/schemas.ts";
import { orRowError, quoted, RowError } from "../../platform/table/faults.ts";
import type { Order } from "../order.ts";
import { MAX_LINES_PER_ORDER, type OrderInput, type OrderLine, orderLine } from "../schemas.ts";
import { type CurrencyRules, priceInUsd } from "./currency.ts";
import type { FileLine, OrderFields, OrderRow } from "./order-file.ts";
import type { ProductFinder } from "./products.ts";

export interface Assembly {
  currency: CurrencyRules;
  findProduct: ProductFinder;
  /** The order as it is stored now. It keeps what the file does not mention. */
  stored: Order | undefined;
}

/** A whole order, or none and the reason for each of its rows. */
export interface Assembled {
  order?: OrderInput;
  skipped: RowNote[];
  warnings: RowNote[];
}

function mergeFields(rows: Group<OrderRow>["rows"]): OrderFields {
  const fields: OrderFields = {};
  for (const { row, data } of rows) {
    for (const [field, value] of Object.entries(data.order) as [keyof OrderFields, string][]) {
      fields[field] ??= value;
      if (fields[field].toLowerCase() === value.toLowerCase()) continue;
      const message = `The order's ${field} is ${quoted(fields[field])}, but ${quoted(value)} in row ${row}.`;
      throw new RowError("CONFLICTING_ROWS", message);
    }
  }
  return fields;
}

/** A ZIP code has 5 or 9 digits, and starts with at most two zeros. */
function restoreZip({ country, postalCode }: OrderFields): string | undefined {
  if (country !== "US" || !postalCode || !/^[1-9]\d{2,3}(\d{4})?$/.test(postalCode)) return postalCode;
  return postalCode.padStart(postalCode.length < 5 ? 5 : 9, "0");
}

function toInput(externalId: string, fields: OrderFields, items: OrderLine[], stored: Order | undefined): OrderInput {
  if (!fields.country) throw new RowError("MISSING_DESTINATION", "No row of the order names its destination country.");
  if (items.length > MAX_LINES_PER_ORDER) {
    throw new RowError("TOO_MANY_LINES", `An order is limited to ${MAX_LINES_PER_ORDER} lines.`);
  }
  const postalCode = restoreZip(fields);
  // Part of an old address must not complete a new one.
  const moved =
    fields.country !== stored?.destinationCountry || (postalCode && postalCode !== stored.destinationPostalCode);
  const kept = moved ? undefined : stored;
  const { consignee: name, street, city } = fields;
  const known = !street && name === kept?.consignee?.name ? kept?.consignee : undefined;
  return {
    externalId,
    destinationCountry: fields.country,
    destinationRegion: fields.region ?? kept?.destinationRegion,
    destinationPostalCode: postalCode ?? kept?.destinationPostalCode,
    consignee: name ? { name, street: street ?? known?.street, city: city ?? known?.city } : kept?.consignee,
    trackingNumber: fields.trackingNumber ?? stored?.trackingNumber,
    items,
    metadata: stored?.metadata,
  };
}

/** Puts an order's rows together. If one of them cannot be used, none is. */
export function assembleOrder(group: Group<OrderRow>, { currency, findProduct, stored }: Assembly): Assembled {
  const { key, rows } = group;
  const refuse = ({ reason, message }: Omit<RowNote, "row">): Assembled => ({
    skipped: skipGroup(group, reason, message),
    warnings: [],
  });
  if (rows.some(({ data }) => data.cancelled))
    return refuse({ reason: "ORDER_CANCELLED", message: "The order is cancelled." });
  const fields = orRowError(() => mergeFields(rows));
  if (fields instanceof RowError) return refuse(fields);

  const [faults, unshipped, warnings, items]: [RowNote[], RowNote[], RowNote[], OrderLine[]] = [[], [], [], []];
  const addLine = (row: number, line: FileLine): void => {
    const warn = (reason: string, message: string): number => warnings.push({ row, key, reason, message });
    const { usd, converted } = priceInUsd(line, fields.currency, currency);
    const product = findProduct(line.sku);
    if (!product)
      throw new RowError("UNKNOWN_SKU", `There is no product ${quoted(line.sku)}. Upload the catalog first.`);
    const parsed = orderLine.safeParse({ productId: product.id, quantity: line.quantity, unitValueUsd: usd });
    const [issue] = parsed.error?.issues ?? [];
    if (!parsed.success)
      throw new RowError(
        issue?.path[0] === "quantity" ? "INVALID_QUANTITY" : "INVALID_PRICE",
        `${issue?.path.join()}: ${issue?.message}`,
      );
    if (product.repaired) warn("SKU_REPAIRED", `${quoted(line.sku)} lost its zeros; read as ${quoted(product.sku)}.`);
    if (converted) warn("CURRENCY_CONVERTED", `${line.price} ${currency.stated} was stored as ${usd} USD.`);
    items.push(parsed.data);
  };
  for (const { row, data } of rows) {
    const { line } = data;
    const fault = data.fault ?? (line && orRowError(() => addLine(row, line)));
    if (fault) faults.push({ row, key, reason: fault.reason, message: fault.message });
    else if (!line) unshipped.push({ row, key, reason: "NOT_SHIPPED", message: "The line needs no shipping." });
  }
  if (faults.length > 0) return { skipped: withOtherRows(group, faults), warnings: [] };
  if (items.length === 0) return { skipped: unshipped, warnings: [] };

  const order = orRowError(() => toInput(key, fields, items, stored));
  if (order instanceof RowError) return refuse(order);
  return { order, skipped: unshipped, warnings: [...warnings, ...orderWarnings(group, fields)] };
}

function withOtherRows({ key, rows }: Group<OrderRow>, faults: RowNote[]): RowNote[] {
  const byRow = new Map(faults.map((fault) => [fault.row, fault]));
  const message = `Row ${faults[0]?.row} of this order cannot be used, and an order is stored whole or not at all.`;
  return rows.map(({ row }) => byRow.get(row) ?? { row, key, reason: "ORDER_INCOMPLETE", message });
}

function orderWarnings({ key, rows }: Group<OrderRow>, fields: OrderFields): RowNote[] {
  const zip = restoreZip(fields);
  const warnings = {
    POSTAL_CODE_REPAIRED: zip !== fields.postalCode && `ZIP code ${fields.postalCode} lost a zero; read as ${zip}.`,
    ADDRESS_WITHOUT_NAME:
      fields.street && !fields.consignee && "The street was not stored: it needs a consignee's name.",
    DISCOUNT_NOT_APPLIED:
      rows.some(({ data }) => data.discounted) &&
      "The order has a discount. Its prices were stored as the file has them.",
  };
  const row = rows[0]?.row ?? null;
  return Object.entries(warnings).flatMap(([reason, message]) => (message ? { row, key, reason, message } : []));
}
