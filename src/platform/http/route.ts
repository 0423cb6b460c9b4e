import type { z } from "@hono/zod-openapi";
import type { AppError, ErrorStatus } from "../../values/errors.ts";
import type { Caller } from "../auth/admit.ts";
import type { PublicBucket } from "../auth/public-limit.ts";
import type { Scope } from "../auth/scopes.ts";
import type { Change } from "../commit.ts";
import type { Services } from "../services.ts";

/** A scope, any valid key, the operator's ADMIN_TOKEN, or nobody. Every route must say which. */
export type Access = Scope | "any-key" | "operator" | "public";

export type SuccessStatus = 200 | 201 | 202 | 204;

interface Input<Params, Query, Body> {
  request: Request;
  params: Params;
  query: Query;
  body: Body;
  /** A JSON body as it was sent, with the fields that its schema dropped and without its defaults. */
  sent: unknown;
}

export type RouteContext<A extends Access = Scope, Params = unknown, Query = unknown, Body = unknown> = Services &
  Input<Params, Query, Body> &
  (A extends "public" | "operator" ? unknown : Caller);

/** A handler's decision. The route helper commits the change, with the idempotency record, and then answers. */
export interface Reply<Body> extends Change {
  body: Body;
  status?: SuccessStatus;
  headers?: Record<string, string>;
}

/** A handler's error that leaves a trace. The change is committed first, and takes no idempotency record. */
export interface Refusal extends Change {
  error: AppError;
}

/** A body that is not JSON. It is read after the caller is admitted, so it can stream. */
export interface Upload<Body> {
  /** The multipart form, for the OpenAPI document. */
  form: z.ZodType;
  receive(request: Request, context: Services & Caller): Promise<Body>;
  /** What makes two uploads the same request. */
  fingerprint(body: Body): unknown;
  /** Removes what `receive` stored, after a refusal or a replay. */
  discard(body: Body, services: Services): Promise<void>;
}

export interface RouteSpec<A extends Access, Params, Query, Body, Result> {
  /** The OpenAPI operationId. Idempotency keys are scoped by it, so it is never renamed. */
  id: string;
  method: "get" | "post" | "put" | "patch" | "delete";
  /** In OpenAPI's form, `/api/exports/{id}`. It also decides the error dialect. */
  path: string;
  tag: string;
  summary: string;
  description?: string;
  access: A;
  /** Scopes that do in place of that one. */
  otherScopes?: Scope[];
  /** How a public route is limited by address; `public` by default. `none` spares a static answer the round trip. */
  addressLimit?: PublicBucket | "none";
  params?: z.ZodType<Params> & z.ZodObject;
  query?: z.ZodType<Query> & z.ZodObject;
  /** For the OpenAPI document; the handler reads them from `request`. */
  headers?: z.ZodObject;
  body?: z.ZodType<Body>;
  upload?: Upload<Body>;
  /** A valid request body. The document shows it, and the suites that walk every route send it. */
  example?: unknown;
  /** The first is the default. */
  statuses?: [SuccessStatus, ...SuccessStatus[]];
  response?: z.ZodType<Result>;
  /** Media types that the handler answers with a `Response` of its own. */
  downloads?: string[];
  /** Errors besides those that every route of its kind has. */
  errors?: ErrorStatus[];
  requiresIdempotencyKey?: boolean;
  /** A POST that stores nothing: it counts as a read and takes no idempotency key. */
  readOnly?: boolean;
  /** A write whose handler does nothing before its load, and only reads in it. As for every read, admission joins that load. */
  loadsFirst?: boolean;
  /** The answer holds a secret, so its replay record is encrypted. */
  secretResponse?: boolean;
  /** The answer holds an API key, so a replay must not hand it to another, weaker key of the account. */
  replaysToSameKeyOnly?: boolean;
  /**
   * For a body that says the same in several ways: its one form, which an idempotency record keeps, and the form that
   * the first release kept, whose records must still replay.
   */
  fingerprints?(body: Body): { today: unknown; released: unknown };
  /** What to tell a caller who reuses the key of `firstAnswer` for another payload. */
  conflictDetails?(firstAnswer: NoInfer<Result>): Record<string, unknown>;
  /** Load, decide, and return the change. It runs again if its commit loses a race. */
  handle(context: RouteContext<A, Params, Query, Body>): Promise<Reply<NoInfer<Result>> | Refusal | Response>;
  /** Adjusts the answer after the commit, and on a replay too. */
  finish?(
    context: RouteContext<A, Params, Query, Body>,
    answer: NoInfer<Result>,
    replayed: boolean,
  ): Promise<NoInfer<Result>>;
}

export type Route = RouteSpec<Access, unknown, unknown, unknown, unknown>;

export function defineRoute<A extends Access, Params, Query, Body, Result>(
  spec: RouteSpec<A, Params, Query, Body, Result>,
): Route {
  return spec as Route;
}

export function takesKey(route: Route): boolean {
  return route.access !== "public" && route.access !== "operator";
}

export function addressBucketOf({ access, addressLimit = "public" }: Route): PublicBucket | undefined {
  return access === "public" && addressLimit !== "none" ? addressLimit : undefined;
}

export function isWrite(route: Route): boolean {
  return route.method !== "get" && !route.readOnly;
}

export function loadsFirst(route: Route): boolean {
  return route.loadsFirst ?? !isWrite(route);
}

/** Where the caller reached us, for links in the answer. */
export function originOf({ url }: Request): string {
  return url.slice(0, url.indexOf("/", "https://".length));
}
