import { randomBytes } from "node:crypto";
import { and, eq, sql } from "drizzle-orm";
import type { Config } from "../platform/config.ts";
import { seal } from "../platform/crypto.ts";
import type { Statement } from "../platform/db/client.ts";
import { guard, mustChange } from "../platform/db/sql.ts";
import type { RouteContext } from "../platform/http/route.ts";
import { newId } from "../platform/ids.ts";
import { AppError, invalidField } from "../values/errors.ts";
import { findEndpoint, isEndpoint } from "./queries.ts";
import type { Signature } from "./schemas.ts";
import { type Endpoint, endpoints } from "./tables.ts";
import { refusalToRegister } from "./target.ts";

const MAX_ENDPOINTS = 100;
const SECRET_BYTES = 32;

interface Settings {
  url: string;
  events: string[];
  description?: string | null;
  enabled?: boolean;
}

/** The endpoint as it will be once `writes` are committed. */
interface Edit {
  endpoint: Endpoint;
  writes: Statement[];
}

function checkUrl(config: Config, url: string): void {
  const refusal = refusalToRegister(url, config.WEBHOOKS_ALLOW_LOOPBACK);
  if (refusal) throw invalidField("url", refusal);
}

function mintSecret(config: Config): { secret: string; sealedSecret: string } {
  const secret = `whsec_${randomBytes(SECRET_BYTES).toString("base64")}`;
  return { secret, sealedSecret: seal(config.APP_SECRET, secret) };
}

const disabledReasonFor = (enabled: boolean): string | null => (enabled ? null : "It was disabled through the API.");

export async function addEndpoint(
  { db, config, account }: RouteContext,
  signature: Signature,
  { url, events, description = null, enabled = true }: Settings,
): Promise<Edit & { secret: string }> {
  checkUrl(config, url);
  const count = () => db.$count(endpoints, eq(endpoints.accountId, account.id));
  if ((await count()) >= MAX_ENDPOINTS) {
    throw new AppError(409, "CONFLICT", `An account can have ${MAX_ENDPOINTS} webhook endpoints. Delete one first.`);
  }
  const { secret, sealedSecret } = mintSecret(config);
  const endpoint: Endpoint = {
    accountId: account.id,
    id: newId("ep"),
    url,
    description,
    events,
    signature,
    disabledReason: disabledReasonFor(enabled),
    sealedSecret,
    sealedPreviousSecret: null,
    previousSecretExpiresAt: null,
    createdAt: new Date(),
  };
  const writes = [
    // Concurrent requests take turns, so that each counts what the others added.
    db.execute(sql`select pg_advisory_xact_lock(hashtext(${`webhooks ${account.id}`}))`),
    guard(db, "endpoint limit", sql`${count()} < ${MAX_ENDPOINTS}`),
    db.insert(endpoints).values(endpoint),
  ];
  return { endpoint, secret, writes };
}

/** Fails the commit if the endpoint was deleted, or its secret rotated, since it was loaded. */
function edit({ db }: RouteContext, loaded: Endpoint, changes: Partial<Endpoint>): Edit {
  const unchanged = and(isEndpoint(loaded.accountId, loaded.id), eq(endpoints.sealedSecret, loaded.sealedSecret));
  const write = mustChange(db, "webhook endpoint", db.update(endpoints).set(changes).where(unchanged));
  return { endpoint: { ...loaded, ...changes }, writes: [write] };
}

export async function changeEndpoint(context: RouteContext, id: string, patch: Partial<Settings>): Promise<Edit> {
  const { url, events, description, enabled } = patch;
  const endpoint = await findEndpoint(context.db, context.account.id, id);
  if (url !== undefined) checkUrl(context.config, url);
  const changes = {
    ...(url !== undefined && { url }),
    ...(events !== undefined && { events }),
    ...(description !== undefined && { description }),
    ...(enabled !== undefined && { disabledReason: disabledReasonFor(enabled) }),
  };
  return Object.keys(changes).length > 0 ? edit(context, endpoint, changes) : { endpoint, writes: [] };
}

export async function rotateSecret(
  context: RouteContext,
  id: string,
  overlapSeconds: number,
): Promise<Edit & { secret: string }> {
  const endpoint = await findEndpoint(context.db, context.account.id, id);
  const { secret, sealedSecret } = mintSecret(context.config);
  const previous =
    overlapSeconds > 0
      ? {
          sealedPreviousSecret: endpoint.sealedSecret,
          previousSecretExpiresAt: new Date(Date.now() + overlapSeconds * 1000),
        }
      : { sealedPreviousSecret: null, previousSecretExpiresAt: null };
  return { secret, ...edit(context, endpoint, { sealedSecret, ...previous }) };
}

export async function removeEndpoint({ db, account }: RouteContext, id: string): Promise<Statement[]> {
  await findEndpoint(db, account.id, id);
  return [mustChange(db, "webhook endpoint", db.delete(endpoints).where(isEndpoint(account.id, id)))];
}
