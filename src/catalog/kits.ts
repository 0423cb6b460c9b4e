import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Database, Statement } from "../platform/db/client.ts";
import { guard } from "../platform/db/sql.ts";
import type { Issue } from "../values/errors.ts";
import { partsOf, withSkus } from "./queries.ts";
import type { Product, ProductDetails } from "./schemas.ts";
import { products } from "./tables.ts";

/** A stored kit, and one of its parts. */
export type Holder = { kitSku: string; partSku: string };

export const isKit = (details: SQLWrapper): SQL =>
  sql`(jsonb_typeof(${details} -> 'components') is not distinct from 'array')`;

/** A query for each pair of a kit and its part, among the products that meet `parts`. Kits have no index of their own. */
function holders(accountId: string, parts: SQL): SQL {
  return sql`
    with parts as (select jsonb_object_agg(id, sku) as skus from ${products} where ${parts})
    select kit.sku as "kitSku", (select skus from parts) ->> (part.id #>> '{}') as "partSku"
    from products kit, jsonb_path_query(kit.details, '$.components[*].productId') as part (id)
    where (select skus is not null from parts) and kit.account_id = ${accountId} and ${isKit(sql`kit.details`)}
      and (select skus from parts) ? (part.id #>> '{}')`;
}

/** The kits that hold these products. Without `parts` it reads nothing. */
export function selectHolders(db: Database, accountId: string, parts: SQL | undefined) {
  return db.execute<Holder>(holders(accountId, parts ?? sql`false`));
}

/** Why the products with the SKUs `kits` cannot be made of these parts. `known` has the parts by id, as they will be. */
export function kitIssues(
  path: string,
  kits: ReadonlySet<string>,
  components: ProductDetails["components"],
  known: ReadonlyMap<string, Pick<Product, "sku" | "details">>,
  stored: Holder[],
): Issue[] {
  if (!components) return [];
  function faultOf(productId: string): string | undefined {
    const part = known.get(productId);
    if (!part) return `No product has the id "${productId}".`;
    if (kits.has(part.sku)) return `"${part.sku}" cannot be a part of itself.`;
    if (part.details.components) return `"${part.sku}" is a kit. List its parts instead.`;
    return undefined;
  }
  const issues = components.flatMap(({ productId }, index) => {
    const message = faultOf(productId);
    return message ? { path: `${path}.${index}.productId`, message, code: "custom" } : [];
  });
  const holder = stored.find(({ partSku }) => kits.has(partSku));
  if (!holder) return issues;
  const message = `"${holder.partSku}" is a part of the kit "${holder.kitSku}", so it cannot be a kit itself.`;
  return [...issues, { path, message, code: "custom" }];
}

/** Around a write that gives parts to these SKUs: it loses the race if another has meanwhile put a kit in a kit. */
export function keepingKitsFlat(db: Database, accountId: string, kitSkus: string[], write: Statement): Statement[] {
  if (kitSkus.length === 0) return [write];
  const kits = withSkus(accountId, kitSkus);
  const isInKit = sql`exists (${holders(accountId, sql`${kits} and ${isKit(products.details)}`)})`;
  const holdsKit = sql`exists (select from ${products} where ${partsOf(accountId, kits)} and ${isKit(products.details)})`;
  return [
    db.execute(sql`select pg_advisory_xact_lock(hashtext('kits'), hashtext(${accountId}))`),
    write,
    guard(db, "no kit in a kit", sql`not ${isInKit} and not ${holdsKit}`),
  ];
}
