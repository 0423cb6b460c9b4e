import { FREE_FORMS, prose } from "./largest.ts";

/**
 * Gives an account `count` more copies of its largest row of `table`. `changes` are SQL by column, and may use `n`.
 * SQL stores in a second what would take the API a minute.
 */
async function copyLargest(stack, accountId, table, count, changes) {
  const columns = await stack.sql(
    `select quote_ident(column_name) as name from information_schema.columns
     where table_name = $1 and table_schema = 'public' and is_generated = 'NEVER' and column_name <> 'seq'`,
    [table],
  );
  const names = columns.map(({ name }) => name);
  const copies = await stack.sql(
    `insert into ${table} (${names}) select ${names.map((name) => changes[name] ?? name)}
     from (select * from ${table} t where account_id = $1 order by octet_length(t::text) desc limit 1) largest,
       generate_series(1, ${count}) n returning 1`,
    [accountId],
  );
  if (copies.length !== count) throw new Error(`The account has no row in ${table} to copy.`);
}

const json = (value) => `'${JSON.stringify(value)}'::jsonb`;
const id = "'heavy_' || n";

export const heavyOrders = (stack, accountId) =>
  copyLargest(stack, accountId, "orders", 1000, {
    id,
    external_id: id,
    export_id: "null",
    metadata: json({ note: prose(16_000) }),
    items: "(select jsonb_agg(items -> 0) from generate_series(1, 500))",
  });

export const heavyProducts = (stack, accountId) =>
  copyLargest(stack, accountId, "products", 1000, {
    id,
    sku: id,
    details: json({
      description: prose(2000),
      customsDescription: prose(2000),
      materials: prose(1000),
      agencyData: { note: prose(16_000) },
      section_232: { parts: Array(5400).fill({}) },
    }),
  });

/** The lists whose rows can be large, each with a full page of such rows. */
export async function fillLists(stack, accountId) {
  const copy = (...args) => copyLargest(stack, accountId, ...args);
  const prefixes = Array.from({ length: 200 }, (_, n) => String(6109100000 + n));
  await Promise.all([
    heavyOrders(stack, accountId),
    heavyProducts(stack, accountId),
    copy("classification_reviews", 1000, {
      id,
      sku: id,
      classification_artifact: `classification_artifact || ${json(FREE_FORMS.objects())}`,
    }),
    copy("captured_emails", 1000, { id, text: `'${prose(20_000)}'` }),
    copy("loads", 100, {
      id,
      external_id: id,
      updated_at: "n",
      superseded_at: "null",
      stops: json([FREE_FORMS.objects(), FREE_FORMS.objects()]),
    }),
    copy("corridors", 250, {
      id,
      origin_country: "'O' || n",
      required_documents: json(Array(50).fill({ documentType: "PERMIT", hsPrefixes: prefixes })),
    }),
  ]);
}
