import { z } from "zod";

/** Text as Postgres can store it, on one line. Undefined if there is none. */
export const words = z
  .string()
  .nullish()
  .transform((text) => text?.replaceAll("\0", "").toWellFormed().replace(/\s+/g, " ").trim() || undefined);

/** A SKU keeps the spaces inside it, as it does in a file. One that the catalog could not hold counts as none. */
export const sku = z
  .string()
  .nullish()
  .transform((text) => text?.replaceAll("\0", "").toWellFormed().trim() || undefined)
  .transform((text) => (text && text.length <= 100 ? text : undefined));

export const time = z.iso.datetime({ offset: true }).transform((text) => new Date(text).toISOString());

/** The number in `gid://shopify/Order/1001`, which is what Shopify's files have. */
const numberOf = (gid: string): string => gid.slice(gid.lastIndexOf("/") + 1);

export const gidOf = (type: string, id: string): string => `gid://shopify/${type}/${id}`;

export const id = z
  .string()
  .regex(/\/\w{1,20}$/)
  .transform(numberOf);

export const withId = z.object({ id });

export const pageInfo = z.object({ hasNextPage: z.boolean(), endCursor: z.string().nullish() });

export const userErrors = z.array(z.object({ message: words }));

/** The rules for a file's rows expect a field that has no value to be left out. */
export function withoutGaps<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}
