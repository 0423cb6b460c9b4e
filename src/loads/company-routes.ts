import { z } from "@hono/zod-openapi";
import { and, eq, sql } from "drizzle-orm";
import { jsonb } from "../platform/db/sql.ts";
import { enveloped } from "../platform/http/enveloped.ts";
import { fetchPage, pageQuery } from "../platform/http/paging.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import { newId } from "../platform/ids.ts";
import { AppError, found } from "../values/errors.ts";
import { clearable } from "../values/fields.ts";
import { selectCompany } from "./queries.ts";
import {
  type CarrierFields,
  carrierFields,
  carrierResponse,
  customerFields,
  customerResponse,
  envelopedPage,
  label,
  pageLimit,
  reference,
} from "./schemas.ts";
import { type Companies, type Company, carriers, customers } from "./tables.ts";
import { presentCarrier, presentCustomer } from "./view.ts";

/** A customer has a subset of a carrier's fields, so the carrier's types serve both. */
interface CompanySpec {
  noun: "Customer" | "Carrier";
  table: Companies<CarrierFields>;
  fields: typeof customerFields;
  response: z.ZodType;
  present(company: Company<CarrierFields>): unknown;
  example: CarrierFields;
}

function companyRoutes({ noun, table, fields, response, present, example }: CompanySpec): Route[] {
  const name = noun === "Customer" ? "customer" : "carrier";
  const collection = { path: `/v1/${name}s`, tag: "Loads", response: enveloped(response) };
  const member = { ...collection, path: `${collection.path}/{id}`, params: z.object({ id: reference }) };
  return [
    defineRoute({
      ...collection,
      id: `create${noun}`,
      method: "post",
      summary: `Add a ${name}`,
      access: `${name}s:write`,
      body: fields.extend({ externalId: clearable(label) }),
      example,
      statuses: [201],
      async handle({ db, account, requestId, body: { externalId = null, ...given } }) {
        if (externalId && (await selectCompany(db, table, account.id, externalId)).length > 0) {
          throw new AppError(409, "CONFLICT", `A ${name} with the externalId "${externalId}" already exists.`);
        }
        const company = { accountId: account.id, id: newId(name), externalId, fields: given, createdAt: new Date() };
        return { body: { data: present(company), requestId }, writes: [db.insert(table).values(company)] };
      },
    }),
    defineRoute({
      ...collection,
      id: `list${noun}s`,
      method: "get",
      summary: `List ${name}s`,
      access: `${name}s:read`,
      query: pageQuery.extend({ limit: pageLimit, externalId: reference.optional() }),
      response: envelopedPage(response),
      async handle({ db, account, query, requestId }) {
        const { externalId } = query;
        const where = and(eq(table.accountId, account.id), externalId ? eq(table.externalId, externalId) : undefined);
        const page = await fetchPage(db.select().from(table).$dynamic(), table.seq, where, query, present);
        return { body: { ...page, requestId } };
      },
    }),
    defineRoute({
      ...member,
      id: `get${noun}`,
      method: "get",
      summary: `Get a ${name} by its id or externalId`,
      access: `${name}s:read`,
      async handle({ db, account, params, requestId }) {
        return {
          body: { data: present(found(await selectCompany(db, table, account.id, params.id), noun)), requestId },
        };
      },
    }),
    defineRoute({
      ...member,
      id: `update${noun}`,
      method: "patch",
      summary: `Change a ${name}`,
      description: "Fields that are left out keep their values, and null clears one.",
      access: `${name}s:write`,
      body: fields.partial(),
      example: { phone: "+1 604 555 0100" },
      async handle({ db, account, params, body, requestId }) {
        const company = found(await selectCompany(db, table, account.id, params.id), noun);
        const data = present({ ...company, fields: { ...company.fields, ...body } });
        const merge = { fields: sql`${table.fields} || ${jsonb(body)}` };
        const isCompany = and(eq(table.accountId, account.id), eq(table.id, company.id));
        return { body: { data, requestId }, writes: [db.update(table).set(merge).where(isCompany)] };
      },
    }),
  ];
}

export const customerRoutes = companyRoutes({
  noun: "Customer",
  table: customers,
  fields: customerFields,
  response: customerResponse,
  present: presentCustomer,
  example: { name: "Example Outfitters Inc.", email: "receiving@outfitters.example" },
});

export const carrierRoutes = companyRoutes({
  noun: "Carrier",
  table: carriers,
  fields: carrierFields,
  response: carrierResponse,
  present: presentCarrier,
  example: { name: "Example Freight LLC", mcNumber: "123456", scac: "EXFR" },
});
