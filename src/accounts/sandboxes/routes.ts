import { z } from "@hono/zod-openapi";
import { and, eq, or, type SQL } from "drizzle-orm";
import type { Account } from "../../platform/auth/admit.ts";
import { accounts } from "../../platform/auth/tables.ts";
import { mergeChanges } from "../../platform/commit.ts";
import { pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import type { Services } from "../../platform/services.ts";
import { AppError, found } from "../../values/errors.ts";
import { idParams } from "../../values/fields.ts";
import { isNotErased, pageOfAccounts } from "../queries.ts";
import { accountSummary, presentAccount } from "../schemas.ts";
import { checkNamesakes, seedOf, selectNamesakes } from "./seed.ts";
import { emptySandbox, RESET_ROUTE, removeSandbox } from "./wipe.ts";

/** The operator's requests come without an account. */
type Context = Services & { account?: Account };

/** The operator reaches every sandbox, a live account its own, and a sandbox itself. No one reaches a live account. */
function inReach({ account }: Context): SQL | undefined {
  return and(
    eq(accounts.mode, "sandbox"),
    isNotErased,
    account && or(eq(accounts.parentId, account.id), eq(accounts.id, account.id)),
  );
}

function selectSandbox(context: Context, id: string) {
  return context.db
    .select()
    .from(accounts)
    .where(and(eq(accounts.id, id), inReach(context)));
}

const seededIds = z.object({
  warehouseId: z.string(),
  brokerId: z.string(),
  productIds: z.array(z.string()),
  orderIds: z.array(z.string()),
});

const sandboxState = z.object({ account: accountSummary, seeded: seededIds.nullable() }).openapi("SandboxState");

function routesFor(
  base: string,
  idSuffix: string,
  who: { tag: string; access: "operator" | "sandboxes:manage" },
): Route[] {
  return [
    defineRoute({
      ...who,
      id: `listSandboxes${idSuffix}`,
      method: "get",
      path: base,
      summary: "List sandboxes",
      query: pageQuery,
      response: pageOf(accountSummary),
      handle: async (context) => ({ body: await pageOfAccounts(context.db, inReach(context), context.query) }),
    }),
    defineRoute({
      ...who,
      id: `getSandbox${idSuffix}`,
      method: "get",
      path: `${base}/{id}`,
      summary: "Get a sandbox",
      params: idParams,
      response: accountSummary,
      async handle(context) {
        return { body: presentAccount(found(await selectSandbox(context, context.params.id), "Sandbox")) };
      },
    }),
    defineRoute({
      ...who,
      id: `seedSandbox${idSuffix}`,
      method: "post",
      path: `${base}/{id}/seed`,
      summary: "Add the sample warehouse, broker, products and orders",
      description: "Records that are already there are left as they are.",
      params: idParams,
      response: sandboxState,
      errors: [409],
      async handle(context) {
        const { db, params } = context;
        const [rows, namesakes] = await context.load([
          selectSandbox(context, params.id),
          selectNamesakes(db, params.id),
        ]);
        const sandbox = found(rows, "Sandbox");
        checkNamesakes(namesakes);
        const { ids, writes } = seedOf(db, sandbox.id);
        return { body: { account: presentAccount(sandbox), seeded: ids }, writes };
      },
    }),
    defineRoute({
      ...who,
      id: `${RESET_ROUTE}${idSuffix}`,
      method: "post",
      path: `${base}/{id}/reset`,
      summary: "Empty a sandbox, and keep its id, keys and members",
      params: idParams,
      body: z.object({ seed: z.boolean().default(false).openapi({ description: "Seeds it afterwards." }) }),
      example: { seed: true },
      response: sandboxState,
      async handle(context) {
        const { db, params, body } = context;
        const sandbox = found(await selectSandbox(context, params.id), "Sandbox");
        const seed = body.seed ? seedOf(db, sandbox.id) : undefined;
        return {
          body: { account: presentAccount(sandbox), seeded: seed?.ids ?? null },
          ...mergeChanges(emptySandbox(db, sandbox), { writes: seed?.writes }),
        };
      },
    }),
    defineRoute({
      ...who,
      id: `deleteSandbox${idSuffix}`,
      method: "delete",
      path: `${base}/{id}`,
      summary: "Delete a sandbox with its keys, records and files",
      params: idParams,
      statuses: [204],
      async handle(context: Context & { params: { id: string } }) {
        const sandbox = found(await selectSandbox(context, context.params.id), "Sandbox");
        if (sandbox.id === context.account?.id) {
          throw new AppError(403, "LIVE_KEY_REQUIRED", "A sandbox is deleted by its live account or by the operator.");
        }
        return { body: null, ...removeSandbox(context.db, sandbox) };
      },
    }),
  ];
}

export const sandboxRoutes: Route[] = [
  ...routesFor("/api/sandboxes", "", { tag: "Sandboxes", access: "sandboxes:manage" }),
  ...routesFor("/api/admin/sandboxes", "AsOperator", { tag: "Operator", access: "operator" }),
];
