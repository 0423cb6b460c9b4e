import { z } from "@hono/zod-openapi";
import { count, desc, eq, getTableColumns, sql } from "drizzle-orm";
import { offsetQuery } from "../../jobs/schemas.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { timestamp } from "../../values/fields.ts";
import { offsetPage, pageAt } from "../offsets.ts";
import { agreements } from "./tables.ts";

const agreementVersion = z
  .object({
    id: z.uuid().openapi({ description: "The contractVersionId of the shipments that it priced." }),
    carrier: z.string(),
    version: z.int(),
    currency: z.string(),
    weightUnit: z.enum(["lb", "kg"]),
    effectiveFrom: z.iso.date(),
    effectiveTo: z.iso.date().nullable(),
    termCount: z.int(),
    jobId: z.uuid(),
    createdAt: timestamp,
  })
  .openapi("CarrierAgreement");

export const listAgreements = defineRoute({
  id: "listCarrierAgreements",
  method: "get",
  path: "/api/carrier/agreements",
  tag: "Ship Audit",
  summary: "List every version of the carrier agreements",
  access: "ship:read",
  query: offsetQuery(200),
  response: offsetPage.extend({ agreements: z.array(agreementVersion) }),
  async handle({ db, load, account, query }) {
    const { accountId, terms, ...shown } = getTableColumns(agreements);
    const where = eq(accountId, account.id);
    const [rows, [all]] = await load([
      db
        .select({ ...shown, termCount: sql<number>`jsonb_array_length(${terms})` })
        .from(agreements)
        .where(where)
        .orderBy(agreements.carrier, desc(agreements.version))
        .limit(query.limit)
        .offset(query.offset),
      db.select({ total: count() }).from(agreements).where(where),
    ]);
    const versions = rows.map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
    return { body: { agreements: versions, ...pageAt(query, all?.total) } };
  },
});
