import { z } from "@hono/zod-openapi";
import { markReplayed } from "../../jobs/define.ts";
import { jobAccepted } from "../../jobs/schemas.ts";
import { choice, tableUpload } from "../../jobs/upload/form.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { INGEST_MODES, orderUploadJob } from "./job.ts";

const form = z
  .object({
    ingestMode: choice(INGEST_MODES)
      .default("PATCH")
      .openapi({ description: "SNAPSHOT also removes the orders that the file lacks, unless they were exported." }),
    currency: z
      .string()
      .toUpperCase()
      .regex(/^[A-Z]{3}$/, "Use a three-letter code, such as CAD.")
      .optional()
      .openapi({ description: "The currency of the file's prices." }),
    exchangeRate: z.coerce
      .number()
      .positive()
      .max(1000)
      .optional()
      .openapi({ description: "USD for one unit of `currency`." }),
    allowDuplicate: z.stringbool().optional().openapi({ description: "Runs a file that was uploaded before." }),
  })
  .refine(({ currency = "USD", exchangeRate }) => (currency === "USD") === (exchangeRate === undefined), {
    path: ["exchangeRate"],
    error: "Send exchangeRate together with a currency other than USD.",
  });

export const uploadOrders = defineRoute({
  id: "enqueueOrdersUpload",
  method: "post",
  path: "/api/orders/upload",
  tag: "Uploads",
  summary: "Upload orders from a CSV, TSV or xlsx file",
  description: "One row per order line, such as Shopify's order export. An order is stored whole or not at all.",
  access: "orders:write",
  upload: tableUpload(form),
  statuses: [202],
  errors: [415],
  response: jobAccepted.extend({ fileName: z.string(), ingestMode: z.enum(INGEST_MODES) }),
  async handle(context) {
    const { file, fields } = context.body;
    const { allowDuplicate, ...input } = fields;
    const onDuplicate = allowDuplicate ? undefined : "refuse";
    const enqueued = await orderUploadJob.enqueue(context, { input, file, onDuplicate });
    return { ...enqueued, body: { ...enqueued.body, fileName: file.name, ingestMode: input.ingestMode } };
  },
  finish: markReplayed,
});
