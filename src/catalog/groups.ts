import { type SQL, sql } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import { textArray } from "../platform/db/sql.ts";
import { isSameValue, isStartOfCode } from "./compare.ts";
import { inGroups, productGroup } from "./queries.ts";
import type { ProductDetails } from "./schemas.ts";
import { products } from "./tables.ts";

/** What the variants of one article usually share, and every declared product needs. */
export const GROUP_FIELDS = ["hsCode", "countryOfOrigin", "manufacturer"] as const;

type GroupField = (typeof GROUP_FIELDS)[number];

export type Agreed = Pick<ProductDetails, GroupField>;

/** One value that a group's stored products have in a field, and whether they also have another. */
export type Agreement = { group: string; field: GroupField; value: unknown; isDisputed: boolean };

/** The group of a product that leaves it something to say. */
export function openGroup(details: ProductDetails): string | undefined {
  return (GROUP_FIELDS.some((field) => details[field] === undefined) && details.group) || undefined;
}

/** What the stored products that meet `where` say for each of these groups. */
export function selectAgreements(db: Database, accountId: string, groups: string[], where: SQL | undefined) {
  return db.execute<Agreement>(sql`
    select ${productGroup} as "group", field, min(value)::jsonb as value, min(value) <> max(value) as "isDisputed"
    from ${products}, unnest(${textArray(GROUP_FIELDS)}) as field,
      lateral (select jsonb_strip_nulls(${products.details} -> field)::text as value) as own
    where ${inGroups(accountId, [...new Set(groups)])} and ${where} and value <> 'null'
    group by 1, 2`);
}

/**
 * By group, the values on which its products agree; one that lacks a value has no say. `written` are the products of
 * this write, as they will be. A new one can dispute a value but not pass its own on, so that a catalog which is loaded
 * in one go stays as it was sent.
 */
export function agreedByGroup(
  stored: Agreement[],
  written: { details: ProductDetails; isNew: boolean }[],
): Map<ProductDetails["group"], Agreed> {
  const votes = written.flatMap(({ details, isNew }) =>
    GROUP_FIELDS.flatMap((field) => {
      const { group, [field]: value } = details;
      return group && value ? { group, field, value, isDisputed: false, isNew } : [];
    }),
  );
  const all = [...stored.map((agreement) => ({ ...agreement, isNew: false })), ...votes];
  const agreed = new Map<ProductDetails["group"], Agreed>();
  for (const cast of Map.groupBy(all, ({ group, field }) => `${field} ${group}`).values()) {
    const first = cast.find(({ isNew }) => !isNew);
    if (!first) continue;
    const agrees = ({ field, value, isDisputed, isNew }: (typeof cast)[number]): boolean =>
      !isDisputed &&
      (isSameValue(value, first.value) || (isNew && field === "hsCode" && isStartOfCode(`${value}`, `${first.value}`)));
    if (!cast.every(agrees)) continue;
    agreed.set(first.group, { ...agreed.get(first.group), [first.field]: first.value });
  }
  return agreed;
}
