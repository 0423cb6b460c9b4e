import { z } from "@hono/zod-openapi";
import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Caller } from "../platform/auth/admit.ts";
import { inWarehouseOf } from "../platform/auth/permissions.ts";
import { jsonb } from "../platform/db/sql.ts";
import { fetchPage, pageOf, pageQuery } from "../platform/http/paging.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import { newId } from "../platform/ids.ts";
import { AppError, found } from "../values/errors.ts";
import { accountId, chosenId, idParams, timestamp } from "../values/fields.ts";
import { selectEntry } from "./queries.ts";
import { brokerFields, warehouseFields } from "./schemas.ts";
import { brokers, type Directory, warehouses } from "./tables.ts";

type Fields = Record<string, unknown>;

interface DirectorySpec {
  noun: "Warehouse" | "Broker";
  idPrefix: string;
  table: Directory<Fields>;
  fields: z.ZodObject;
  example: Fields;
}

/** Create, list, get and patch for one address book. */
function directoryRoutes({ noun, idPrefix, table, fields, example }: DirectorySpec): Route[] {
  const name = noun.toLowerCase();
  const path = `/api/${name}s`;
  const tag = "Warehouses and brokers";
  const response = z
    .object({ id: z.string(), accountId: z.string(), ...fields.shape, createdAt: timestamp })
    .openapi(noun);
  const present = (row: Omit<Directory<Fields>["$inferSelect"], "seq">): z.output<typeof response> => {
    return {
      id: row.id,
      accountId: row.accountId,
      email: null,
      ...row.fields,
      createdAt: row.createdAt.toISOString(),
    } as z.output<typeof response>;
  };

  const inReach = (caller: Caller): SQL | undefined =>
    and(eq(table.accountId, caller.account.id), noun === "Warehouse" ? inWarehouseOf(caller, table.id) : undefined);

  const create = defineRoute({
    id: `create${noun}`,
    method: "post",
    path,
    tag,
    summary: `Add a ${name}`,
    access: "account:write",
    body: z.object({ accountId: accountId.optional(), id: chosenId.optional(), ...fields.shape }),
    example: { accountId: "acc_123", ...example },
    statuses: [201],
    response,
    async handle({ db, account, body: { accountId: _, id, ...given } }) {
      if (id && (await selectEntry(db, table, account.id, id)).length > 0) {
        throw new AppError(409, "ID_CONFLICT", `A ${name} with the id "${id}" already exists.`, { field: "id" });
      }
      const row = { accountId: account.id, id: id ?? newId(idPrefix), fields: given, createdAt: new Date() };
      return { body: present(row), writes: [db.insert(table).values(row)] };
    },
  });

  const list = defineRoute({
    id: `list${noun}s`,
    method: "get",
    path,
    tag,
    summary: `List ${name}s`,
    access: "account:read",
    query: pageQuery,
    response: pageOf(response),
    async handle(context) {
      const rows = context.db.select().from(table).$dynamic();
      return { body: await fetchPage(rows, table.seq, inReach(context), context.query, present) };
    },
  });

  const get = defineRoute({
    id: `get${noun}`,
    method: "get",
    path: `${path}/{id}`,
    tag,
    summary: `Get a ${name}`,
    access: "account:read",
    params: idParams,
    response,
    async handle(context) {
      const where = and(inReach(context), eq(table.id, context.params.id));
      return { body: present(found(await context.db.select().from(table).where(where), noun)) };
    },
  });

  const update = defineRoute({
    id: `update${noun}`,
    method: "patch",
    path: `${path}/{id}`,
    tag,
    summary: `Change a ${name}`,
    description: "Fields that are left out keep their values.",
    access: "account:write",
    params: idParams,
    body: z.object({ accountId: accountId.optional(), ...fields.partial().shape }),
    example: { email: example.email },
    response,
    async handle({ db, account, params, body: { accountId: _, ...patch } }) {
      const row = found(await selectEntry(db, table, account.id, params.id), noun);
      const write = db
        .update(table)
        .set({ fields: sql`${table.fields} || ${jsonb(patch)}` })
        .where(and(eq(table.accountId, account.id), eq(table.id, row.id)));
      return { body: present({ ...row, fields: { ...row.fields, ...patch } }), writes: [write] };
    },
  });

  return [create, list, get, update];
}

export const warehouseRoutes = directoryRoutes({
  noun: "Warehouse",
  idPrefix: "wh",
  table: warehouses,
  fields: warehouseFields,
  example: {
    name: "Richmond warehouse",
    address: { street: "100 Harbour Way", city: "Richmond", region: "BC", postalCode: "V6V 2X1", country: "CA" },
    email: "dock@warehouse.example",
  },
});

export const brokerRoutes = directoryRoutes({
  noun: "Broker",
  idPrefix: "br",
  table: brokers,
  fields: brokerFields,
  example: { name: "Example Customs Brokers", email: "entries@broker.example" },
});
