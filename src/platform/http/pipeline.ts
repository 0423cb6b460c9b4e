import { AppError } from "../../values/errors.ts";
import type { Caller } from "../auth/admit.ts";
import { Admittance } from "../auth/admittance.ts";
import { readCredential, requireOperator } from "../auth/credentials.ts";
import { requireScope } from "../auth/permissions.ts";
import { addressOf, limitPublic } from "../auth/public-limit.ts";
import { type Bucket, rateHeaders } from "../auth/rate-limit.ts";
import type { Scope } from "../auth/scopes.ts";
import { hashJson } from "../crypto.ts";
import { streamOf } from "../files.ts";
import { checkKey, MAX_KEY_LENGTH, presentedKey } from "../idempotency/key.ts";
import { findRecord, type IdempotencySlot, type RecordedAnswer } from "../idempotency/records.ts";
import type { Services } from "../services.ts";
import { SMALL_BODY_BYTES } from "./arrival.ts";
import { dialectOf } from "./dialects.ts";
import { checkAccountScope, queryOf, readBody, readParameters } from "./input.ts";
import { JsonBody } from "./json-body.ts";
import { addressBucketOf, isWrite, loadsFirst, type Route, takesKey } from "./route.ts";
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
    await settle(route, { ...services, ...readInput(route, exchange, sent), request, sent }, { accountId: null }),
  );
}

function slotOf(route: Route, key: string | undefined): IdempotencySlot | undefined {
  return key !== undefined && key.length <= MAX_KEY_LENGTH ? { route: route.id, key } : undefined;
}

/** A keyed request, before its caller is confirmed. */
interface Asked {
  route: Route;
  exchange: Exchange;
  /** The slot in which admission looks for an earlier answer. */
  glimpsed?: IdempotencySlot;
  readJson(): Promise<unknown> | undefined;
}

const keyIn = (route: Route, request: Request, json?: unknown): string | undefined =>
  isWrite(route) ? presentedKey(request, json) : undefined;

async function serveKeyed(route: Route, services: Services, exchange: Exchange, body?: JsonBody): Promise<Response> {
  const { request } = exchange;
  const credential = await readCredential(request, services.config);
  // The body may hold the idempotency key, which admission looks up. Its faults are told only to a known caller.
  const glance = await body?.glance(isWrite(route) && keyIn(route, request) === undefined);
  const glimpsed = slotOf(route, keyIn(route, request, glance));
  let json: Promise<unknown> | undefined;
  const asked: Asked = { route, exchange, glimpsed, readJson: () => (json ??= body?.read(services.memory)) };

  const admittance = new Admittance(services.db, credential, bucketOf(route), glimpsed, ({ account }, usage) => {
    exchange.accountId = account.id;
    Object.assign(exchange.headers, rateHeaders(usage));
  });
  const expected = loadsFirst(route) && admittance.expected();
  if (expected) {
    // Its first load takes the admission along. Whatever comes of it, also an error, waits for that.
    const early = answerCaller(asked, { ...services, ...expected }, null, () => admittance.confirm());
    await early.catch(() => {});
    if (admittance.isAsExpected(await admittance.admission())) return early;
  }
  const { caller, recorded } = await admittance.admission();
  return answerCaller(asked, { ...services, ...caller }, recorded);
}

/** `confirm` is for a caller who is only expected. Nothing is stored until it has ended. */
async function answerCaller(
  { route, exchange, glimpsed, readJson }: Asked,
  services: Services & Caller,
  seen: RecordedAnswer | null,
  confirm?: () => Promise<void>,
): Promise<Response> {
  const { request } = exchange;
  const accountId = services.account.id;
  if (route.access !== "any-key") requireScope(services, route.access as Scope, route.otherScopes);
  const json = await readJson();
  const key = keyIn(route, request, json);
  checkKey(key, route.requiresIdempotencyKey ?? false);
  checkAccountScope(json, accountId);

  const input = readInput(route, exchange, json);
  const { upload } = route;
  if (upload) input.body = await upload.receive(request, services);
  const slot = slotOf(route, key);
  const recorded = slot && slot.key !== glimpsed?.key ? await findRecord(services.db, accountId, slot) : seen;
  const replay = slot && { accountId, slot, recorded, fingerprints: fingerprintsOf(route, services, input) };
  try {
    const settled = await settle(route, { ...services, ...input, request, sent: json }, { accountId, replay, confirm });
    if (!(settled instanceof Response) && settled.replayed) await upload?.discard(input.body, services);
    return toResponse(exchange, settled);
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
