import { z } from "@hono/zod-openapi";
import { and, eq, sql } from "drizzle-orm";
import { isEnabled } from "../../platform/auth/access.ts";
import { commit, mergeChanges } from "../../platform/commit.ts";
import { isLostRace } from "../../platform/db/errors.ts";
import { readBytes } from "../../platform/http/arrival.ts";
import { defineRoute } from "../../platform/http/route.ts";
import type { Services } from "../../platform/services.ts";
import { AppError, found } from "../../values/errors.ts";
import { recordId } from "../../values/fields.ts";
import { PLATFORMS, unsealJson } from "../access.ts";
import type { Credentials, Hint } from "../platform.ts";
import { isStore } from "../queries.ts";
import { addHints } from "../sync/hints.ts";
import { startPoll, WANTS_CHANGES } from "../sync/poll.ts";
import { type Store, stores } from "../tables.ts";

/** A sync that is running takes the hints up. In case it has just ended, the next cron polls the store. */
async function keepHints(services: Services, store: Store, hints: Hint[]): Promise<void> {
  const { db } = services;
  if (!store.runner) {
    const start = startPoll(db, store, hints.length > 0 ? {} : WANTS_CHANGES);
    try {
      return await commit(services, store.accountId, mergeChanges(start, { writes: addHints(db, store, hints) }));
    } catch (error) {
      if (!isLostRace(error)) throw error;
    }
  }
  const pollSoon = db.update(stores).set({ nextPollAt: sql`now()` }).where(isStore(store));
  await commit(services, store.accountId, { writes: [pollSoon, ...addHints(db, store, hints)] });
}

export const receiveStoreWebhook = defineRoute({
  id: "receiveStoreWebhook",
  method: "post",
  path: "/hooks/stores/{hookId}",
  tag: "Stores",
  summary: "Receive a connected store's webhook",
  description: "Only the store calls this, at the address that Clearlane has given it. The body must be signed.",
  access: "public",
  // All stores' webhooks come from a few addresses.
  addressLimit: "none",
  params: z.object({ hookId: recordId }),
  errors: [401],
  response: z.object({ received: z.literal(true) }),
  async handle(context) {
    const { db, config, request, params } = context;
    const isHooked = and(eq(stores.hookId, params.hookId), isEnabled(stores.accountId));
    const store = found(await db.select().from(stores).where(isHooked), "Store");
    const credentials = unsealJson<Credentials>(config, store.credentials) ?? {};
    const hints = PLATFORMS[store.platform].readWebhook(
      credentials,
      request.headers,
      await readBytes(request, "stranger"),
    );
    if (!hints) throw new AppError(401, "INVALID_SIGNATURE", "The webhook is not signed with the store's secret.");
    if (store.status === "active") await keepHints(context, store, hints);
    return { body: { received: true as const } };
  },
});
