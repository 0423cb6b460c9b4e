import { and, eq, type SQL } from "drizzle-orm";
import type { Change } from "../platform/commit.ts";
import type { Config } from "../platform/config.ts";
import { seal, unseal } from "../platform/crypto.ts";
import { mustChange } from "../platform/db/sql.ts";
import { joinUrl } from "../platform/outside.ts";
import type { Services } from "../platform/services.ts";
import { AppError } from "../values/errors.ts";
import {
  type Credentials,
  type Inspection,
  type Platform,
  type Session,
  type StoreClient,
  UNAUTHORIZED,
  unauthorized,
} from "./platform.ts";
import { isStore } from "./queries.ts";
import { STORE_EVENTS } from "./schemas.ts";
import { shopify } from "./shopify/platform.ts";
import { simulatedStore } from "./simulated.ts";
import { type Store, stores } from "./tables.ts";

export const PLATFORMS: Record<Store["platform"], Platform> = { shopify };

// A third of a task's lease, which leaves time for the longest call.
const RENEW_LEASE_MS = 20_000;

const hasSameCredentials = (store: Store): SQL | undefined =>
  and(isStore(store), eq(stores.credentials, store.credentials));

const sealJson = (config: Config, value: Credentials | Session): string =>
  seal(config.APP_SECRET, JSON.stringify(value));

export function unsealJson<Value>(config: Config, sealed: string | null): Value | undefined {
  const text = sealed && unseal(config.APP_SECRET, sealed);
  return text ? JSON.parse(text) : undefined;
}

export function webhookUrl(config: Config, { hookId }: Pick<Store, "hookId">): string {
  return joinUrl(config.PUBLIC_URL, `/hooks/stores/${hookId}`);
}

type Inspected = Pick<Store, "shopId" | "name" | "notices" | "canWriteCodes">;

export function inspected({ shopId, name, notices, missingWriteScopes }: Inspection): Inspected {
  return { shopId, name, notices, canWriteCodes: missingWriteScopes.length === 0 };
}

/** Tries new credentials, and gives the columns that they set. */
export async function prove(
  config: Config,
  store: Pick<Store, "platform" | "shop" | "simulated" | "createdAt">,
  credentials: Credentials,
): Promise<Inspected & Pick<Store, "credentials" | "session">> {
  let session: string | null = null;
  async function keepSession(issued: Session): Promise<void> {
    session = sealJson(config, issued);
  }
  const link = { config, shop: store.shop, credentials, keepSession };
  const client = store.simulated ? simulatedStore(store) : PLATFORMS[store.platform].open(link);
  const inspection = await client.inspect();
  return { ...inspected(inspection), credentials: sealJson(config, credentials), session };
}

/** The client of a connected store. In a task, it keeps the lease while it waits for the store. */
export function openStore(
  { db, config, checkpoint }: Services & { checkpoint?(change: Change): Promise<void> },
  store: Store,
): StoreClient {
  if (store.simulated) return simulatedStore(store);
  const credentials = unsealJson<Credentials>(config, store.credentials);
  if (!credentials) {
    throw unauthorized(
      "The store's credentials cannot be read since the operator replaced APP_SECRET. Enter them again.",
    );
  }
  let renewedAt = Date.now();
  async function keepAlive(): Promise<void> {
    if (Date.now() - renewedAt < RENEW_LEASE_MS) return;
    await checkpoint?.({});
    renewedAt = Date.now();
  }
  return PLATFORMS[store.platform].open({
    config,
    shop: store.shop,
    credentials,
    session: unsealJson<Session>(config, store.session),
    async keepSession(session) {
      await db
        .update(stores)
        .set({ session: sealJson(config, session) })
        .where(hasSameCredentials(store));
    },
    keepAlive: checkpoint && keepAlive,
  });
}

export function isUnauthorized(error: unknown): error is AppError {
  return error instanceof AppError && error.code === UNAUTHORIZED;
}

/** Stops all syncing until the merchant has mended the credentials. The event is raised once. */
export function lostAccess({ db }: Services, store: Store, { message }: AppError): Change {
  const { id: storeId, platform, shop } = store;
  const event = { type: STORE_EVENTS.unauthorized, subjectId: storeId, payload: { storeId, platform, shop, message } };
  const stop = db
    .update(stores)
    .set({ runner: null, status: "unauthorized", error: message })
    .where(hasSameCredentials(store));
  return { writes: [mustChange(db, "store changed", stop)], events: store.status === "unauthorized" ? [] : [event] };
}
