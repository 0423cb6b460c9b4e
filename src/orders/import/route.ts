import { z } from "@hono/zod-openapi";
import { type Job, markReplayed } from "../../jobs/define.ts";
import { defineMappings } from "../../jobs/mappings/define.ts";
import { jobAccepted } from "../../jobs/schemas.ts";
import { tableUpload } from "../../jobs/upload/form.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { rateProblem } from "../../values/currency.ts";
import { choice, currency } from "../../values/fields.ts";
import { storeId } from "../schemas.ts";
import { ORDER_COLUMNS } from "./columns.ts";
import { INGEST_MODES, type OrderUpload } from "./store.ts";

export const orderMappings = defineMappings({
  kind: "order",
  fields: Object.keys(ORDER_COLUMNS),
  scopes: { read: "orders:read", write: "orders:write" },
  example: { externalId: "Ref", sku: "Article", quantity: "Pieces", price: "Each", country: "Land" },
});

const form = z
  .object({
    ingestMode: choice(INGEST_MODES).default("PATCH").openapi({
      description: "SNAPSHOT also removes the store's orders that the file lacks, unless they were exported.",
    }),
    storeId: storeId.optional().openapi({ description: "Your name for the store, if you have more than one." }),
    currency: currency.optional().openapi({ description: "The currency of prices for which the file names none." }),
    exchangeRate: z.coerce.number().positive().max(1000).optional().openapi({
      description: "USD for one unit of the currency. The default is the account's rate, or else the Bank of Canada's.",
    }),
    ...orderMappings.form,
    allowDuplicate: z.stringbool().optional().openapi({ description: "Runs a file that was uploaded before." }),
  })
  .superRefine(({ currency, exchangeRate }, context) => {
    const message = currency && exchangeRate && rateProblem(currency, exchangeRate);
    if (message) context.addIssue({ code: "custom", path: ["exchangeRate"], message });
  });

export function uploadOrders(job: Job<OrderUpload>): Route {
  return defineRoute({
    id: "enqueueOrdersUpload",
    method: "post",
    path: "/api/orders/upload",
    tag: "Uploads",
    summary: "Upload orders from a CSV, TSV or xlsx file",
    description:
      "Takes a store's own export, or a file with one row per order line. An order is stored whole or not at all.",
    access: "orders:write",
    upload: tableUpload(form),
    statuses: [202],
    errors: [415],
    response: jobAccepted.extend({ fileName: z.string(), ingestMode: z.enum(INGEST_MODES) }),
    async handle(context) {
      const { file, fields } = context.body;
      const { allowDuplicate, ...input } = fields;
      const onDuplicate = allowDuplicate ? undefined : "refuse";
      const enqueued = await job.enqueue(context, { input, file, onDuplicate });
      return { ...enqueued, body: { ...enqueued.body, fileName: file.name, ingestMode: input.ingestMode } };
    },
    finish: markReplayed,
  });
}
