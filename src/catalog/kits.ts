import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Database, Statement } from "../platform/db/client.ts";
import { guard, textArray } from "../platform/db/sql.ts";
import type { Issue } from "../values/errors.ts";
import { withSkus } from "./queries.ts";
import type { Product, ProductDetails } from "./schemas.ts";
import { products } from "./tables.ts";

/** A stored kit, and one of its parts. */
export type Holder = { kitSku: string; partSku: string };

export const isKit = (details: SQLWrapper): SQL =>
  sql`(jsonb_typeof(${details} -> 'components') is not distinct from 'array')`;

/** A query for each pair of a kit and its part that meets `where`, in which the part is `products`. */
function holders(accountId: string, where: SQL): SQL {
  return sql`
    select kit.sku as "kitSku", ${products.sku} as "partSku"
    from products kit, jsonb_path_query(kit.details, '$.components[*].productId') as part (id), ${products}
    where kit.account_id = ${accountId} and ${isKit(sql`kit.details`)}
      and ${products.accountId} = ${accountId} and ${products.id} = part.id #>> '{}' and ${where}`;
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
  const nested = sql`${isKit(products.details)} and (${withSkus(kitSkus)} or kit.sku = any(${textArray(kitSkus)}))`;
  return [
    db.execute(sql`select pg_advisory_xact_lock(hashtext('kits'), hashtext(${accountId}))`),
    write,
    guard(db, "no kit in a kit", sql`not exists (${holders(accountId, nested)})`),
  ];
}
