import { z } from "@hono/zod-openapi";
import { getTableColumns, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import { findAccount } from "../../accounts/queries.ts";
import type { Caller } from "../../platform/auth/admit.ts";
import { requireScope } from "../../platform/auth/permissions.ts";
import { SCOPES } from "../../platform/auth/scopes.ts";
import { accounts } from "../../platform/auth/tables.ts";
import { accountPrefix, downloadHeaders } from "../../platform/files.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { stream } from "../../platform/http/stream.ts";
import type { Services } from "../../platform/services.ts";
import { MB } from "../../values/bytes.ts";
import { notFound } from "../../values/errors.ts";
import { idParams } from "../../values/fields.ts";
import { type AccountTable, accountTables } from "./account-tables.ts";
import { linesOf } from "./rows.ts";

const NDJSON = "application/x-ndjson";
const BYTES = "application/octet-stream";
const PAGE_BYTES = 8 * MB;

/** Copies of answers and of work in progress, which can hold secrets and add nothing. */
const LEFT_OUT = ["idempotency_records", "outbox", "staged_rows"];

const ACCOUNTS: AccountTable = {
  name: "accounts",
  columns: Object.keys(getTableColumns(accounts)).map(toSnakeCase),
  key: [{ name: "id", type: "text" }],
};

const line = (value: object): string => `${JSON.stringify(value)}\n`;

async function* dataOf({ db, files }: Services, accountId: string, tables: AccountTable[]): AsyncGenerator<string> {
  const end = { rows: yield* linesOf(db, ACCOUNTS, sql`t.id = ${accountId}`), files: 0 };
  for (const table of tables) {
    const rows = yield* linesOf(db, table, sql`t.account_id = ${accountId}`);
    end.rows += rows;
  }
  const prefix = accountPrefix(accountId);
  let cursor: string | undefined;
  do {
    const listing = await files.list({ prefix, cursor });
    for (const { key, size } of listing.objects)
      yield line({ file: { path: key.slice(prefix.length), sizeBytes: size } });
    end.files += listing.objects.length;
    cursor = listing.truncated ? listing.cursor : undefined;
  } while (cursor);
  yield line({ end });
}

async function sendData(services: Services, accountId: string): Promise<Response> {
  await services.memory.reserve(PAGE_BYTES);
  const tables = (await accountTables(services.db)).filter(({ name }) => !LEFT_OUT.includes(name));
  return stream(dataOf(services, accountId, tables), downloadHeaders(`${accountId}.ndjson`, NDJSON));
}

async function sendFile({ files }: Services, accountId: string, path: string): Promise<Response> {
  const object = await files.get(accountPrefix(accountId) + path);
  if (!object) throw notFound("File");
  return new Response(object.body, { headers: downloadHeaders(path, BYTES) });
}

/** It shows all that any scope would. */
function ownAccount(caller: Caller): string {
  for (const scope of SCOPES) requireScope(caller, scope);
  return caller.account.id;
}

const data = {
  method: "get" as const,
  description:
    "The answer has one JSON object on each line: every row of every table without its secrets, then the path of every stored file, and last an `end` line. Without that line, the download was cut short.",
  downloads: [NDJSON],
};

const file = {
  method: "get" as const,
  query: z.object({
    path: z
      .string()
      .max(500)
      .regex(/^[\w-]+(\/[\w-]+)+$/, "Pass a file's path as the data lists it."),
  }),
  downloads: [BYTES],
};

const own = { tag: "Account", access: "account:read" } as const;
const operator = { tag: "Operator", access: "operator", params: idParams } as const;

export const downloadRoutes: Route[] = [
  defineRoute({
    ...data,
    ...own,
    id: "downloadAccountData",
    path: "/api/account/data",
    summary: "Download all of the account's data, with a key that has every scope",
    handle: (context) => sendData(context, ownAccount(context)),
  }),
  defineRoute({
    ...file,
    ...own,
    id: "downloadAccountFile",
    path: "/api/account/data/file",
    summary: "Download one of the account's stored files, with a key that has every scope",
    errors: [404],
    handle: (context) => sendFile(context, ownAccount(context), context.query.path),
  }),
  defineRoute({
    ...data,
    ...operator,
    id: "downloadAccountDataAsOperator",
    path: "/api/admin/accounts/{id}/data",
    summary: "Download all of an account's data",
    handle: async (context) => sendData(context, (await findAccount(context.db, context.params.id)).id),
  }),
  defineRoute({
    ...file,
    ...operator,
    id: "downloadAccountFileAsOperator",
    path: "/api/admin/accounts/{id}/data/file",
    summary: "Download one of an account's stored files",
    async handle(context) {
      return sendFile(context, (await findAccount(context.db, context.params.id)).id, context.query.path);
    },
  }),
];
