import { z } from "@hono/zod-openapi";
import { and, eq } from "drizzle-orm";
import { fetchPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { derivedId } from "../../platform/ids.ts";
import { found } from "../../values/errors.ts";
import { accountId, clearable, idParams, text, timestamp } from "../../values/fields.ts";
import { day, documentKey, documentType } from "../fields.ts";
import { type SkuDocument, skuDocuments } from "./tables.ts";

const documentResponse = z
  .object({
    id: z.string(),
    sku: z.string(),
    documentType: z.string(),
    reference: z.string().nullable(),
    validUntil: z.string().nullable(),
    recordedAt: timestamp,
  })
  .openapi("SkuDocument");

function present(document: SkuDocument): z.output<typeof documentResponse> {
  return documentResponse.parse({ ...document, recordedAt: document.recordedAt.toISOString() });
}

const recordDocument = defineRoute({
  id: "recordSkuDocument",
  method: "post",
  path: "/api/sku-documents",
  tag: "Corridors",
  summary: "Record that a SKU has a document",
  description:
    "A corridor can require documents, and this records that you hold one. It replaces the SKU's earlier record of that type. The SKU need not be in the catalog yet.",
  access: "trade:write",
  body: z.object({
    accountId: accountId.optional(),
    sku: text(100),
    documentType,
    reference: clearable(text(500)).openapi({ description: "Its number, or where it is kept." }),
    validUntil: clearable(day).openapi({ description: "Its last valid day." }),
  }),
  example: { sku: "HOODIE-001", documentType: "CERTIFICATE_OF_ORIGIN", reference: "CO-2026-114" },
  statuses: [201],
  response: documentResponse,
  async handle({ db, account, body: { sku, documentType: type, reference = null, validUntil = null } }) {
    const id = derivedId("doc", account.id, sku, documentKey(type));
    const set = { documentType: type, reference, validUntil, recordedAt: new Date() };
    const document = { id, accountId: account.id, sku, ...set };
    const target = [skuDocuments.accountId, skuDocuments.id];
    return {
      body: present(document),
      writes: [db.insert(skuDocuments).values(document).onConflictDoUpdate({ target, set })],
    };
  },
});

const listDocuments = defineRoute({
  id: "listSkuDocuments",
  method: "get",
  path: "/api/sku-documents",
  tag: "Corridors",
  summary: "List the documents recorded for SKUs",
  access: "trade:read",
  query: pageQuery.extend({ sku: text(100).optional() }),
  response: pageOf(documentResponse),
  async handle({ db, account, query }) {
    const where = and(eq(skuDocuments.accountId, account.id), query.sku ? eq(skuDocuments.sku, query.sku) : undefined);
    return {
      body: await fetchPage(db.select().from(skuDocuments).$dynamic(), skuDocuments.seq, where, query, present),
    };
  },
});

const deleteDocument = defineRoute({
  id: "deleteSkuDocument",
  method: "delete",
  path: "/api/sku-documents/{id}",
  tag: "Corridors",
  summary: "Remove the record of a document",
  access: "trade:write",
  params: idParams,
  response: documentResponse,
  async handle({ db, account, params }) {
    const where = and(eq(skuDocuments.accountId, account.id), eq(skuDocuments.id, params.id));
    const document = found(await db.select().from(skuDocuments).where(where), "Document");
    return { body: present(document), writes: [db.delete(skuDocuments).where(where)] };
  },
});

export const documentRoutes = [recordDocument, listDocuments, deleteDocument];
