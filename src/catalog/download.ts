import { and, gt, type SQL, sql } from "drizzle-orm";
import { writeCsvPages } from "../formats/csv.ts";
import type { Database } from "../platform/db/client.ts";
import { defineRoute } from "../platform/http/route.ts";
import { stream } from "../platform/http/stream.ts";
import { CSV_HEADER, type CsvProduct, toCsvRow } from "./csv-row.ts";
import { matching, productFilters } from "./filters.ts";
import { products } from "./tables.ts";

const ROWS_PER_PAGE = 1000;

type Page = (CsvProduct & { seq: number })[];

function selectPage(db: Database, where: SQL | undefined): Promise<Page> {
  const { seq, sku, name, details } = products;
  const partSkus = sql<CsvProduct["partSkus"]>`(
    select jsonb_object_agg(listed.id, (
      select part.sku from products part where part.account_id = products.account_id and part.id = listed.id))
    from jsonb_array_elements_text(jsonb_path_query_array(products.details, '$.components[*].productId')) as listed (id))`;
  return db.select({ seq, sku, name, details, partSkus }).from(products).where(where).orderBy(seq).limit(ROWS_PER_PAGE);
}

/** A catalog can outgrow a Worker's memory, so pages after the first are read as the client takes them. */
async function* pagesFrom(first: Page, db: Database, where: SQL | undefined): AsyncGenerator<Page> {
  for (let page = first; page.length > 0; ) {
    yield page;
    const last = page[ROWS_PER_PAGE - 1];
    page = last ? await selectPage(db, and(where, gt(products.seq, last.seq))) : [];
  }
}

export const downloadProducts = defineRoute({
  id: "downloadProducts",
  method: "get",
  path: "/api/products.csv",
  tag: "Products",
  summary: "Download products as CSV",
  description: "The catalog upload reads the file back unchanged. It takes the filters of the list.",
  access: "catalog:read",
  query: productFilters,
  downloads: ["text/csv"],
  async handle({ db, account, query }) {
    const where = matching(account.id, query);
    const pages = pagesFrom(await selectPage(db, where), db, where);
    return stream(writeCsvPages(CSV_HEADER, pages, toCsvRow), {
      "Content-Type": "text/csv; charset=utf-8",
      "Content-Disposition": 'attachment; filename="products.csv"',
    });
  },
});
