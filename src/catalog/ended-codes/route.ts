import { z } from "@hono/zod-openapi";
import { eq } from "drizzle-orm";
import { fetchPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { endedCodes } from "../../tariff/tables.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import { products } from "../tables.ts";

export type AffectedProduct = { productId: string; sku: string; code: string; successors: string[] };

const affected = z
  .object({ productId: z.string(), sku: z.string(), hsCode: z.string(), successors: z.array(z.string()) })
  .openapi("AffectedProduct");

export function presentAffected({ productId, sku, code, successors }: AffectedProduct): z.output<typeof affected> {
  return { productId, sku, hsCode: formatHsCode(code), successors: successors.map(formatHsCode) };
}

export const listAffectedProducts = defineRoute({
  id: "listAffectedProducts",
  method: "get",
  path: "/api/tariff/affected-products",
  tag: "Tariff",
  summary: "List the products whose tariff code is no longer in the schedule",
  access: "catalog:read",
  query: pageQuery,
  response: pageOf(affected),
  async handle({ db, account, query }) {
    const { code, successors } = endedCodes;
    const rows = db
      .select({ seq: products.seq, productId: products.id, sku: products.sku, code, successors })
      .from(products)
      .innerJoin(endedCodes, eq(code, products.hsCode))
      .$dynamic();
    return { body: await fetchPage(rows, products.seq, eq(products.accountId, account.id), query, presentAffected) };
  },
});
