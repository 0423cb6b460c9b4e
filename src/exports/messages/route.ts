import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { productWith } from "../../catalog/queries.ts";
import { pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { found } from "../../values/errors.ts";
import { idParams, text } from "../../values/fields.ts";
import { exportKeyOf, isExport } from "../queries.ts";
import { refusalMessages } from "../refusal.ts";
import { type ValidationMessage, validationMessage } from "../schemas.ts";
import { exportBatches } from "../tables.ts";
import { storedMessages } from "./stored.ts";

export const messageCode = text(100).toUpperCase().openapi({ example: "MISSING_HS_CODE" });

const exportMessage = z
  .object({
    ...validationMessage.shape,
    sku: z.string().nullable(),
    product_name: z.string().nullable(),
  })
  .openapi("ExportMessage");

type Row = { message: ValidationMessage; place: number; sku: string | null; product_name: string | null };

export const listExportMessages = defineRoute({
  id: "listExportMessages",
  method: "get",
  path: "/api/exports/{id}/messages",
  tag: "Exports",
  summary: "List an export's readiness messages",
  description: "Errors come first. A message about a product has its SKU and its name.",
  access: "exports:read",
  otherScopes: ["exports:plan"],
  params: idParams,
  query: pageQuery.extend({ code: messageCode.optional(), severity: validationMessage.shape.severity.optional() }),
  response: pageOf(exportMessage),
  async handle(context) {
    const { db, account, params } = context;
    const { code, severity, cursor, limit } = context.query;
    const key = exportKeyOf(context, params.id);
    // Stored messages count from 1, and a refusal comes before them.
    const from = cursor ? Number.parseInt(cursor, 36) : 0;
    const [batches, { rows }] = await context.load([
      db.select({ refusal: exportBatches.refusal }).from(exportBatches).where(isExport(key)),
      db.execute<Row>(sql`
        select message, place::int, products.sku, products.name as product_name
        from (${storedMessages(key, { code, severity })} and place >= ${from}::bigint order by place limit ${limit + 1}) page
        left join lateral ${productWith(account.id, "id", sql`message ->> 'product_id'`)} on true
        order by place`),
    ]);
    const { refusal } = found(batches, "Export batch");
    const refused = (refusal && from === 0 ? refusalMessages(refusal) : [])
      .filter((message) => (code ?? message.code) === message.code && (severity ?? "error") === "error")
      .map((message): Row => ({ message, place: 0, sku: null, product_name: null }));
    const all = [...refused, ...rows];
    const data = all.slice(0, limit).map(({ message, sku, product_name }) => ({ ...message, sku, product_name }));
    return { body: { data, nextCursor: all[limit]?.place.toString(36) ?? null } };
  },
});
