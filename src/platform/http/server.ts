import { type Context, Hono } from "hono";
import { TrieRouter } from "hono/router/trie-router";
import { AppError } from "../../values/errors.ts";
import type { Bindings } from "../config.ts";
import type { App, RouteEntry } from "../contents.ts";
import { isOutage, isTooLarge } from "../db/errors.ts";
import { createLogger, type Logger } from "../log.ts";
import { releaseWhenSent } from "../memory/sending.ts";
import { markActive } from "../outbox/activity.ts";
import { createServices, type Services } from "../services.ts";
import { dialectOf, renderError } from "./dialects.ts";
import { drain } from "./drain.ts";
import { type Exchange, serve } from "./pipeline.ts";
import type { Route } from "./route.ts";

type Env = { Bindings: Bindings };

const OUTAGE_RETRY_SECONDS = 2;

function toAppError(error: unknown, log: Logger, requestId: string): AppError {
  if (error instanceof AppError) return error;
  log.error("request.failed", error);
  if (isTooLarge(error)) {
    const message = "The database takes and gives at most 64 MB at once. Send or ask for less.";
    return new AppError(400, "PAYLOAD_TOO_LARGE", message);
  }
  if (isOutage(error)) {
    return new AppError(
      503,
      "SERVICE_UNAVAILABLE",
      "The database did not answer. Retry with the same Idempotency-Key.",
      {
        retryAfterSeconds: OUTAGE_RETRY_SECONDS,
      },
    );
  }
  return new AppError(500, "INTERNAL_ERROR", "An internal error occurred.", { details: { requestId } });
}

/** Gives every answer its request id, its dialect's error envelope and its log line. */
async function respond(
  c: Context<Env>,
  route: RouteEntry | undefined,
  work: (exchange: Exchange, requestId: string) => Promise<Response>,
): Promise<Response> {
  const started = Date.now();
  const requestId = crypto.randomUUID();
  const log = createLogger(requestId);
  const headers = { "X-Request-ID": requestId, "X-Content-Type-Options": "nosniff" };
  const exchange: Exchange = { request: c.req.raw, pathParams: route ? c.req.param() : {}, headers };
  const response = await work(exchange, requestId).catch((error: unknown) =>
    renderError(dialectOf(route?.path ?? c.req.path), toAppError(error, log, requestId), requestId),
  );
  // Each read of a Response's field is a call into the runtime.
  const { status, headers: sent } = response;
  if (status >= 400) await drain(exchange.request);
  for (const [name, value] of Object.entries(exchange.headers)) sent.set(name, value);
  // The route's pattern, not the URL, which can hold a signed token.
  log.info("request", {
    method: c.req.method,
    route: route?.path,
    status,
    ms: Date.now() - started,
    accountId: exchange.accountId,
  });
  return response;
}

/** Serves a request that another route makes on its caller's behalf. */
export function serveInside(
  route: Route,
  services: Services,
  request: Request,
  pathParams: Exchange["pathParams"],
): Promise<Response> {
  const { log, requestId } = services;
  return serve(route, services, { request, pathParams, headers: {}, isInside: true }).catch((error: unknown) =>
    renderError(dialectOf(route.path), toAppError(error, log, requestId), requestId),
  );
}

function methodsAt(routes: RouteEntry[], path: string): string[] {
  const given = path.split("/");
  const matching = routes.filter((route) => {
    const parts = route.path.split("/");
    return (
      parts.length === given.length && parts.every((part, n) => (part.startsWith("{") ? given[n] : part === given[n]))
    );
  });
  return [...new Set(matching.map((route) => route.method.toUpperCase()))];
}

export function createServer({ routes, listeners }: App): Hono<Env> {
  // Hono would first try to build its other router, which cannot take these paths.
  const app = new Hono<Env>({ router: new TrieRouter() });
  // Hono takes the first match, so `/api/orders/sync` must come before `/api/orders/{id}`.
  const parameterCount = (route: RouteEntry): number => route.path.split("{").length;
  for (const entry of routes.toSorted((a, b) => parameterCount(a) - parameterCount(b))) {
    app.on(entry.method.toUpperCase(), entry.path.replace(/\{(\w+)\}/g, ":$1"), (c) =>
      respond(c, entry, async (exchange, requestId) => {
        const route = await entry.load();
        const services = createServices(c.env, c.executionCtx, listeners, requestId);
        // Reads too, so that a client which asks after its work is enough to wake the cron.
        if (route.method !== "get" || c.req.raw.headers.has("authorization")) markActive(services);
        try {
          const response = await serve(route, services, exchange);
          // JSON is whole by now, while a download may still be made as the client takes it.
          if (exchange.answerBytes || !route.downloads) services.memory.keepOnly(exchange.answerBytes ?? 0);
          return releaseWhenSent(response, services.memory);
        } catch (error) {
          services.memory.release();
          throw error;
        }
      }),
    );
  }
  app.notFound((c) =>
    respond(c, undefined, async ({ headers }) => {
      const asked = `${c.req.method} ${c.req.path.slice(0, 200)}`;
      const allowed = methodsAt(routes, c.req.path).join(", ");
      if (!allowed) throw new AppError(404, "NOT_FOUND", `There is no route ${asked}. See /openapi.json.`);
      headers.Allow = allowed;
      throw new AppError(405, "METHOD_NOT_ALLOWED", `There is no route ${asked}. This path takes ${allowed}.`);
    }),
  );
  return app;
}
