import { AppError } from "../../values/errors.ts";
import { admit, type Caller } from "../auth/admit.ts";
import { readCredential, requireOperator } from "../auth/credentials.ts";
import { requireScope } from "../auth/permissions.ts";
import { addressOf, limitPublic } from "../auth/public-limit.ts";
import { type Bucket, enforceRate, rateHeaders } from "../auth/rate-limit.ts";
import type { Scope } from "../auth/scopes.ts";
import { hashJson } from "../crypto.ts";
import { streamOf } from "../files.ts";
import { checkKey, MAX_KEY_LENGTH, presentedKey } from "../idempotency/key.ts";
import { findRecord, type IdempotencySlot } from "../idempotency/records.ts";
import type { Services } from "../services.ts";
import { SMALL_BODY_BYTES } from "./arrival.ts";
import { dialectOf } from "./dialects.ts";
import { checkAccountScope, queryOf, readBody, readParameters } from "./input.ts";
import { JsonBody } from "./json-body.ts";
import { addressBucketOf, isWrite, type Route, takesKey } from "./route.ts";
import { type Answer, settle } from "./settle.ts";

/** A request on its way through. What is noted here reaches the response and the log, even after an error. */
export interface Exchange {
  request: Request;
  pathParams: Record<string, string>;
  headers: Record<string, string>;
  accountId?: string;
  /** The size of a large JSON answer, which stays in memory until the client has taken it. */
  answerBytes?: number;
  /** Another route made it. */
  isInside?: boolean;
}

export async function serve(route: Route, services: Services, exchange: Exchange): Promise<Response> {
  const limit = route.access === "public" ? SMALL_BODY_BYTES : undefined;
  const body = route.body && new JsonBody(exchange.request, { limit, isInside: exchange.isInside });
  try {
    return await (takesKey(route) ? serveKeyed : serveKeyless)(route, services, exchange, body);
  } finally {
    await body?.close();
  }
}

function bucketOf(route: Route): Bucket {
  const dialect = dialectOf(route.path);
  if (dialect === "trailflow") return "loads";
  if (dialect === "dotscreener") return "screening";
  if (route.upload) return "upload";
  return isWrite(route) ? "write" : "read";
}

type Input = Record<"params" | "query" | "body", unknown>;

function readInput(route: Route, { request, pathParams }: Exchange, json: unknown): Input {
  return {
    params: readParameters(route.params, pathParams),
    query: route.query && readParameters(route.query, queryOf(request)),
    body: readBody(route.body, json),
  };
}

/** The hash to record with a request's answer, and then any other by which it may already be recorded. */
function fingerprintsOf(route: Route, { key }: Caller, input: Input): [string, ...string[]] {
  const keyId = route.replaysToSameKeyOnly ? key.id : undefined;
  // A replay must not show a key for one warehouse what was answered for another.
  const warehouseId = key.grant.warehouseId ?? undefined;
  const hash = (body: unknown): string => hashJson({ ...input, body, keyId, warehouseId });
  if (route.upload) return [hash(route.upload.fingerprint(input.body))];
  const body = { ...(input.body as object), idempotencyKey: undefined };
  const forms = route.fingerprints?.(body);
  return forms ? [hash(forms.today), hash(forms.released)] : [hash(body)];
}

async function serveKeyless(route: Route, services: Services, exchange: Exchange, body?: JsonBody): Promise<Response> {
  const { request } = exchange;
  if (route.access === "operator") requireOperator(request, services.config);
  const bucket = addressBucketOf(route);
  if (bucket) Object.assign(exchange.headers, rateHeaders(await limitPublic(services.db, bucket, addressOf(request))));
  const sent = await body?.read(services.memory);
  return toResponse(
    exchange,
    await settle(route, { ...services, ...readInput(route, exchange, sent), request, sent }, null),
  );
}

function slotOf(route: Route, key: string | undefined): IdempotencySlot | undefined {
  return key !== undefined && key.length <= MAX_KEY_LENGTH ? { route: route.id, key } : undefined;
}

async function serveKeyed(route: Route, services: Services, exchange: Exchange, body?: JsonBody): Promise<Response> {
  const { request } = exchange;
  const credential = await readCredential(request, services.config);
  const keyIn = (json: unknown): string | undefined => (isWrite(route) ? presentedKey(request, json) : undefined);
  // The body may hold the idempotency key, which admission looks up. Its faults are told only to a known caller.
  const glimpsed = slotOf(route, keyIn(await body?.glance(isWrite(route) && keyIn(undefined) === undefined)));

  const { usage, recorded: seen, ...caller } = await admit(services.db, credential, bucketOf(route), glimpsed);
  exchange.accountId = caller.account.id;
  Object.assign(exchange.headers, rateHeaders(usage));
  enforceRate(usage, caller.key.id);
  if (route.access !== "any-key") requireScope(caller, route.access as Scope, route.otherScopes);
  const json = await body?.read(services.memory);
  const key = keyIn(json);
  checkKey(key, route.requiresIdempotencyKey ?? false);
  checkAccountScope(json, caller.account.id);

  const input = readInput(route, exchange, json);
  const { upload } = route;
  if (upload) input.body = await upload.receive(request, { ...services, ...caller });
  const slot = slotOf(route, key);
  const recorded = slot && slot.key !== glimpsed?.key ? await findRecord(services.db, caller.account.id, slot) : seen;
  const replay = slot && {
    accountId: caller.account.id,
    slot,
    recorded,
    fingerprints: fingerprintsOf(route, caller, input),
  };
  try {
    const context = { ...services, ...caller, ...input, request, sent: json };
    const answer = await settle(route, context, caller.account.id, replay);
    if (!(answer instanceof Response) && answer.replayed) await upload?.discard(input.body, services);
    return toResponse(exchange, answer);
  } catch (error) {
    // After any other error the commit may have gone through, and its job needs the file.
    if (error instanceof AppError) await upload?.discard(input.body, services);
    throw error;
  }
}

function toResponse(exchange: Exchange, answer: Answer | Response): Response {
  if (answer instanceof Response) return answer;
  const headers = { ...answer.headers, ...(answer.replayed && { "Idempotent-Replayed": "true" }) };
  if (answer.status === 204) return new Response(null, { status: 204, headers });
  const { json } = answer;
  if (typeof json !== "string") exchange.answerBytes = json.byteLength;
  return new Response(typeof json === "string" ? json : streamOf(json.blocks), {
    status: answer.status,
    headers: { "Content-Type": "application/json", ...headers },
  });
}
