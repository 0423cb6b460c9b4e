import { DEMO_PRODUCTS } from "../../cli/local/demo-data.ts";

type Query = (text: string, values: unknown[]) => Promise<unknown>;

export interface Shape {
  orders: number;
  linesPerOrder: number;
  /** The default is one for each line. */
  products?: number;
  /** SQL for a jsonb object that is laid over the details of product `n`. */
  details?: string;
  /** Keeps several fillings of one account apart. */
  prefix?: string;
}

const DETAILS = DEMO_PRODUCTS.map(({ id, sku, name, hsCode, ...rest }) => ({
  ...rest,
  hsCode: hsCode.replaceAll(".", ""),
}));

/**
 * Writes open orders and their products straight to the database, which is far quicker than syncing them, and gives the
 * orders' ids. Each product has its own SKU, name, description, weight and price, and one of 500 makers.
 */
export async function fillAccount(query: Query, accountId: string, shape: Shape): Promise<string[]> {
  const { orders, linesPerOrder, products = orders * linesPerOrder, details = "'{}'", prefix = "big" } = shape;
  await query(
    `insert into products (account_id, id, sku, name, details)
     select $1, 'prod_' || left(md5($2 || n), 24), upper($2) || '-' || n, 'Harbour line, style ' || n,
       jsonb_set(base, '{manufacturer,name}', to_jsonb('Mill ' || n % 500 || ' Garment Co.'))
         || jsonb_build_object('description', (base ->> 'description') || ', style ' || n, 'weightKg', (100 + n % 997) / 1000.0)
         || (${details})::jsonb
     from generate_series(0, $3 - 1) n, lateral (select $4::jsonb -> (n % 2) as base) sample`,
    [accountId, prefix, products, JSON.stringify(DETAILS)],
  );
  await query(
    `insert into orders (account_id, id, external_id, destination_country, destination_region, destination_postal_code,
       consignee, tracking_number, items, total_cents)
     select $1, 'ord_' || $2 || lpad(o::text, 21, '0'), $2 || '-' || o, 'US', 'ME', '04101',
       jsonb_build_object('name', 'Customer ' || o, 'street', o || ' Wharf Street', 'city', 'Portland'),
       '1Z999AA1' || lpad(o::text, 10, '0'), items, cents
     from generate_series(0, $3 - 1) o, lateral (
       select jsonb_agg(jsonb_build_object('productId', 'prod_' || left(md5($2 || n), 24), 'quantity', 1 + l % 3,
         'unitValueUsd', ((500 + n % 9973) / 100.0)::float8)) as items, sum((1 + l % 3) * (500 + n % 9973)) as cents
       from generate_series(0, $4 - 1) l, lateral (select (o * $4 + l) % $5 as n) product) lines`,
    [accountId, prefix, orders, linesPerOrder, products],
  );
  return Array.from({ length: orders }, (_, n) => `ord_${prefix}${String(n).padStart(21, "0")}`);
}

/** SQL for text of about this length, in words that compress as prose does. */
export function prose(characters: number): string {
  return `(select left(string_agg(left(md5((hashint4(n * 1000 + w) % 300)::text), 3 + w % 6), ' '), ${characters})
    from generate_series(1, ${Math.ceil(characters / 6)}) w)`;
}
