import { fetchHeavyPage, pageOf, pageQuery } from "../platform/http/paging.ts";
import { defineRoute } from "../platform/http/route.ts";
import { found } from "../values/errors.ts";
import { idParams } from "../values/fields.ts";
import { matching, productFilters } from "./filters.ts";
import { selectProducts, withIds } from "./queries.ts";
import { presentProduct, productResponse } from "./schemas.ts";
import { products } from "./tables.ts";

export const listProducts = defineRoute({
  id: "listProducts",
  method: "get",
  path: "/api/products",
  tag: "Products",
  summary: "List products",
  access: "catalog:read",
  query: pageQuery.extend(productFilters.shape),
  response: pageOf(productResponse),
  async handle(context) {
    const { db, account, query } = context;
    const where = matching(account.id, query);
    return {
      body: await fetchHeavyPage(
        context,
        db.select().from(products).$dynamic(),
        products.seq,
        where,
        query,
        presentProduct,
      ),
    };
  },
});

export const getProduct = defineRoute({
  id: "getProduct",
  method: "get",
  path: "/api/products/{id}",
  tag: "Products",
  summary: "Get a product",
  access: "catalog:read",
  params: idParams,
  response: productResponse,
  async handle({ db, account, params }) {
    return { body: presentProduct(found(await selectProducts(db, withIds(account.id, [params.id])), "Product")) };
  },
});
