import { and, gt, type SQL, sql } from "drizzle-orm";
import { writeCsvPages } from "../formats/csv.ts";
import type { Database } from "../platform/db/client.ts";
import { defineRoute } from "../platform/http/route.ts";
import { stream } from "../platform/http/stream.ts";
import { loadFirst, pagesFrom } from "../platform/memory/rows.ts";
import { CSV_HEADER, type CsvProduct, toCsvRow } from "./csv-row.ts";
import { matching, productFilters } from "./filters.ts";
import { products } from "./tables.ts";

const ROWS_PER_PAGE = 1000;

function selectPage(db: Database, where: SQL | undefined) {
  const { seq, sku, name, details } = products;
  const partSkus = sql<CsvProduct["partSkus"]>`(
    select jsonb_object_agg(listed.id, (
      select part.sku from products part where part.account_id = products.account_id and part.id = listed.id))
    from jsonb_array_elements_text(jsonb_path_query_array(products.details, '$.components[*].productId')) as listed (id))`;
  return db.select({ seq, sku, name, details, partSkus }).from(products).where(where).orderBy(seq).limit(ROWS_PER_PAGE);
}

export const downloadProducts = defineRoute({
  id: "downloadProducts",
  method: "get",
  path: "/api/products.csv",
  tag: "Products",
  summary: "Download products as CSV",
  description:
    "Edit the file in a spreadsheet, and send it back with POST /api/catalog/upload. The filters are those of the list of products.",
  access: "catalog:read",
  query: productFilters,
  downloads: ["text/csv"],
  async handle(context) {
    const { db, account, query } = context;
    const where = matching(account.id, query);
    const [first] = await loadFirst(context, [selectPage(db, where)]);
    const pages = pagesFrom(context, first, ROWS_PER_PAGE, ({ seq }) =>
      selectPage(db, and(where, gt(products.seq, seq))),
    );
    return stream(writeCsvPages(CSV_HEADER, pages, toCsvRow), {
      "Content-Type": "text/csv; charset=utf-8",
      "Content-Disposition": 'attachment; filename="products.csv"',
    });
  },
});
