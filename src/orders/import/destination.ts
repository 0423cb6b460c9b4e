import { quoted, RowError } from "../../formats/table/faults.ts";
import type { Order } from "../order.ts";
import type { Notes, OrderFields, OrderRows } from "./rows.ts";

export type Destination = Pick<
  Order,
  "destinationCountry" | "destinationRegion" | "destinationPostalCode" | "consignee" | "trackingNumber"
>;

export function mergeFields(rows: OrderRows): OrderFields {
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
export function restoreZip({ country, postalCode }: OrderFields): string | undefined {
  if (!["US", "PR"].includes(country ?? "") || !postalCode || !/^[1-9]\d{2,3}(\d{4})?$/.test(postalCode))
    return postalCode;
  return postalCode.padStart(postalCode.length < 5 ? 5 : 9, "0");
}

/** Where the order goes. The stored order keeps what the file does not mention. */
export function destinationOf(fields: OrderFields, stored: Order | undefined, notes: Notes): Destination {
  if (!fields.country) throw new RowError("MISSING_DESTINATION", "No row of the order names its destination country.");
  const postalCode = restoreZip(fields);
  if (postalCode !== fields.postalCode)
    notes.warn("POSTAL_CODE_REPAIRED", `ZIP code ${fields.postalCode} lost a zero; read as ${postalCode}.`);
  const { consignee: name, street, city } = fields;
  if (street && !name) notes.warn("ADDRESS_WITHOUT_NAME", "The street was not stored: it needs a consignee's name.");
  // Part of an old address must not complete a new one.
  const moved =
    fields.country !== stored?.destinationCountry || (postalCode && postalCode !== stored.destinationPostalCode);
  const kept = moved ? undefined : stored;
  const known = !street && name === kept?.consignee?.name ? kept?.consignee : undefined;
  return {
    destinationCountry: fields.country,
    destinationRegion: fields.region ?? kept?.destinationRegion ?? null,
    destinationPostalCode: postalCode ?? kept?.destinationPostalCode ?? null,
    consignee: name ? { name, street: street ?? known?.street, city: city ?? known?.city } : (kept?.consignee ?? null),
    trackingNumber: fields.trackingNumber ?? stored?.trackingNumber ?? null,
  };
}
