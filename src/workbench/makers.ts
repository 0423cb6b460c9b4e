import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { productResponse } from "../catalog/schemas.ts";
import { defineRoute } from "../platform/http/route.ts";
import { TAG } from "./schemas.ts";

const MAX_MAKERS = 100;

const maker = productResponse.shape.manufacturer.unwrap();

export const listManufacturers = defineRoute({
  id: "listManufacturers",
  method: "get",
  path: "/api/manufacturers",
  tag: TAG,
  summary: "List the manufacturers that the catalog names",
  description: `It lists those that have an address, up to the ${MAX_MAKERS} with the most products.`,
  access: "catalog:read",
  response: z.object({ data: z.array(maker) }),
  async handle({ db, account }) {
    const { rows } = await db.execute<{ maker: z.output<typeof maker> }>(sql`
      select jsonb_strip_nulls(details -> 'manufacturer') as maker from products
      where account_id = ${account.id} and details #>> '{manufacturer,address}' is not null
      group by 1 order by count(*) desc, 1 limit ${MAX_MAKERS}`);
    return { body: { data: rows.map((row) => row.maker) } };
  },
});
