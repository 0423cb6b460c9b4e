import { z } from "@hono/zod-openapi";
import { eq, sql } from "drizzle-orm";
import { selectNeighbours } from "../../jobs/admission.ts";
import { requireScope } from "../../platform/auth/permissions.ts";
import { guard } from "../../platform/db/sql.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { randomHex } from "../../platform/ids.ts";
import { AppError, found, invalidField } from "../../values/errors.ts";
import { accountId, choice, chosenId, idempotencyKey, idParams, text } from "../../values/fields.ts";
import { openStore, PLATFORMS, prove, webhookUrl } from "../access.ts";
import type { Credentials } from "../platform.ts";
import { isStore, selectStore, updateStore } from "../queries.ts";
import { credentialFields, ordersSince, PLATFORM_NAMES, storeResponse } from "../schemas.ts";
import { admitSync } from "../sync/job.ts";
import { deeper } from "../sync/pass.ts";
import { type Store, stores } from "../tables.ts";
import { presentStore, selectViews } from "../view.ts";

const MAX_STORES = 10;
const HOOK_ID_BYTES = 16;

// No scope of their own, which older keys would lack. A store writes orders and products, so it takes both scopes.
const shared = { tag: "Stores", access: "orders:write" } as const;
const ALSO_NEEDED = "catalog:write";

const write = z.object({
  accountId: accountId.optional(),
  idempotencyKey,
  ...credentialFields,
  ordersSince: ordersSince.optional(),
});

const withJob = z.object({
  ...storeResponse.shape,
  jobId: z.uuid().nullable().openapi({ description: "The sync that this request has started." }),
});

function readCredentials({ accessToken, clientId, clientSecret }: Credentials): Credentials {
  if (accessToken && clientId)
    throw invalidField("clientId", "Send accessToken, or clientId with clientSecret, but not both.");
  if (accessToken || (clientId && clientSecret)) return { accessToken, clientId, clientSecret };
  throw invalidField(clientId ? "clientSecret" : "clientId", "Send clientId with clientSecret, or else accessToken.");
}

type Other = Pick<Store, "id" | "shop" | "shopId">;

function alreadyConnected(shop: string, same: Other): AppError {
  const is = same.shop === shop ? "is" : `is the same store as ${same.shop}, which is`;
  const message = `${shop} ${is} already connected as "${same.id}". Change its credentials there, or disconnect it first.`;
  return new AppError(409, "STORE_ALREADY_CONNECTED", message, { field: "shop", details: { storeId: same.id } });
}

function checkRoom(others: Other[], id: string, shop: string): void {
  const same = others.find((other) => other.shop === shop);
  if (same) throw alreadyConnected(shop, same);
  if (others.some((other) => other.id === id)) {
    throw new AppError(409, "ID_CONFLICT", `Another store has the id "${id}". Choose another.`, { field: "id" });
  }
  if (others.length >= MAX_STORES)
    throw new AppError(409, "TOO_MANY_STORES", `An account can connect ${MAX_STORES} stores.`);
}

export const connectStore = defineRoute({
  ...shared,
  id: "connectStore",
  method: "post",
  path: "/api/stores",
  summary: "Connect a Shopify store",
  description: `Checks the credentials with the store, keeps them encrypted, and starts the first sync. The key also needs ${ALSO_NEEDED}. A sandbox gets a simulated store.`,
  body: write.extend({
    platform: choice(PLATFORM_NAMES),
    shop: text(300).openapi({ description: "The store's myshopify.com address." }),
    id: chosenId
      .optional()
      .openapi({ description: "The storeId of its orders. The default is the start of its address." }),
  }),
  example: {
    platform: "shopify",
    shop: "maple-and-moss.myshopify.com",
    clientId: "0123abcd",
    clientSecret: "example-secret",
  },
  statuses: [201],
  errors: [502],
  response: withJob,
  async handle(context) {
    requireScope(context, ALSO_NEEDED);
    const { db, load, config, account, body } = context;
    const { platform } = body;
    const shop = PLATFORMS[platform].readShop(body.shop);
    const credentials = readCredentials(body);
    const id = body.id ?? shop.replace(/\..*/, "");
    const isMine = eq(stores.accountId, account.id);
    const [others, neighbours] = await load([
      db.select({ id: stores.id, shop: stores.shop, shopId: stores.shopId }).from(stores).where(isMine),
      selectNeighbours(db, account.id),
    ]);
    checkRoom(others, id, shop);
    const { handOver, body: job, writes = [], tasks } = admitSync(context, id, neighbours);

    const place = { platform, shop, simulated: account.mode === "sandbox", createdAt: new Date() };
    const proved = await prove(config, place, credentials);
    const same = others.find(({ shopId }) => shopId !== null && shopId === proved.shopId);
    if (same) throw alreadyConnected(shop, same);
    const store: Omit<Store, "seq"> = {
      ...place,
      ...proved,
      ...handOver,
      accountId: account.id,
      id,
      status: "active",
      hookId: randomHex(HOOK_ID_BYTES),
      hasWebhooks: false,
      ordersSince: body.ordersSince ?? null,
      wanted: "thorough",
      state: {},
      nextPollAt: place.createdAt,
      lastSyncAt: null,
      error: null,
    };
    const lastJob = { id: job.jobId, status: job.status, progress: 0 };
    // The job's admission has locked the account, so the counts hold until the commit.
    const hasRoom = guard(
      db,
      "room for a store",
      sql`(select count(*) < ${MAX_STORES} and count(*) filter (where ${stores.shopId} = ${store.shopId}) = 0
        from ${stores} where ${isMine})`,
    );
    return {
      body: { ...presentStore({ store, lastJob, problems: { errors: 0, warnings: 0 } }), jobId: job.jobId },
      writes: [...writes, hasRoom, db.insert(stores).values(store)],
      tasks,
    };
  },
});

export const updateConnection = defineRoute({
  ...shared,
  id: "updateStore",
  method: "patch",
  path: "/api/stores/{id}",
  summary: "Pause or resume a store, or replace its credentials",
  description: `New credentials are checked with the store before they are kept. Changing the credentials or ordersSince, or resuming the store, starts a sync. The key also needs ${ALSO_NEEDED}.`,
  params: idParams,
  body: write.extend({ status: z.enum(["active", "paused"]).optional() }),
  example: { status: "active" },
  errors: [502],
  response: withJob,
  async handle(context) {
    requireScope(context, ALSO_NEEDED);
    const { db, load, config, account, params, body } = context;
    const [views, neighbours] = await load([selectViews(db, account.id, params.id), selectNeighbours(db, account.id)]);
    const view = found(views, "Store");
    const { store } = view;
    const hasCredentials = body.accessToken || body.clientId || body.clientSecret;
    const proved = hasCredentials ? await prove(config, store, readCredentials(body)) : undefined;
    const { ordersSince = store.ordersSince } = body;
    const status = body.status ?? (proved && store.status === "unauthorized" ? "active" : store.status);
    if (!proved && status === store.status && ordersSince === store.ordersSince) {
      return { body: { ...presentStore(view), jobId: null } };
    }

    const sync = status === "active" ? admitSync(context, store.id, neighbours) : undefined;
    const set = {
      ...proved,
      ...(sync?.handOver ?? { runner: null }),
      status,
      ordersSince,
      error: proved ? null : store.error,
      wanted: deeper(store.wanted, ordersSince === store.ordersSince ? "thorough" : "full"),
    };
    const lastJob = sync ? { id: sync.body.jobId, status: sync.body.status, progress: 0 } : view.lastJob;
    return {
      body: { ...presentStore({ ...view, store: { ...store, ...set }, lastJob }), jobId: sync?.body.jobId ?? null },
      writes: [...(sync?.writes ?? []), updateStore(db, store, set)],
      tasks: sync?.tasks,
    };
  },
});

export const disconnectStore = defineRoute({
  ...shared,
  id: "disconnectStore",
  method: "delete",
  path: "/api/stores/{id}",
  summary: "Disconnect a store",
  description: `Erases its credentials and ends its webhooks. Its products and orders stay. The key also needs ${ALSO_NEEDED}.`,
  params: idParams,
  statuses: [204],
  async handle(context) {
    requireScope(context, ALSO_NEEDED);
    const { db, config, log, account, params } = context;
    const store = found(await selectStore(db, { accountId: account.id, id: params.id }), "Store");
    // Not a task, whose row would keep the credentials. If it fails, the store ends the webhooks once they get 404.
    const unsubscribe = async (): Promise<void> => openStore(context, store).unsubscribe(webhookUrl(config, store));
    if (store.status !== "unauthorized")
      context.waitUntil(unsubscribe().catch(() => log.info("store.not_unsubscribed", { storeId: store.id })));
    return { body: undefined, writes: [db.delete(stores).where(isStore(store))] };
  },
});
