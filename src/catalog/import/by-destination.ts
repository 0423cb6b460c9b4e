import type { Group } from "../../jobs/import.ts";
import { isStartOfCode } from "../compare.ts";
import { abroad } from "../destinations.ts";
import type { ProductFields } from "./product-row.ts";

type Rows = Group<ProductFields>["rows"];

const MARK = "hsCode for ";

export const codeField = (destination: string): `hsCode for ${string}` => `${MARK}${destination}`;

export const isCodeField = (field: string): boolean => field.startsWith(MARK);

/**
 * Gives each code of a SKU's rows a field for its destination, so that codes for two countries do not conflict.
 * `destination` is the one that the SKU is mainly for: the US, if any row is.
 */
export function byDestination(rows: Rows, fileDestination: string): { rows: Rows; destination: string } {
  // A file with a row for each attribute has the destination in a row of its own.
  const apart = rows.findLast(({ data }) => data.destinationCountry && !data.hsCode)?.data.destinationCountry;
  const named = new Set<string>();
  const moved = rows.map(({ row, data: { destinationCountry, ...data } }) => {
    const destination = destinationCountry ?? apart ?? fileDestination;
    if (destinationCountry || data.hsCode) named.add(destination);
    if (!data.hsCode || !abroad(destination)) return { row, data };
    const { hsCode, ...rest } = data;
    return { row, data: { ...rest, [codeField(destination)]: hsCode } };
  });
  const destination = [...named].find((each) => !abroad(each)) ?? [...named].at(-1) ?? fileDestination;
  return { rows: moved, destination };
}

/** What a file gives for other countries, but for six digits that would cost a product its ten. */
export function codesAbroad(
  fields: ProductFields,
  known?: Record<string, string> | null,
): Record<string, string> | undefined {
  const inRows = Object.entries(fields)
    .filter(([field]) => isCodeField(field))
    .map(([field, code]) => [field.slice(MARK.length), String(code)] as const)
    .filter(([destination, code]) => !isStartOfCode(code, known?.[destination]));
  const codes = { ...JSON.parse(fields.hsCodesByDestination ?? "{}"), ...Object.fromEntries(inRows) };
  return Object.keys(codes).length > 0 ? codes : undefined;
}
