import { createRoute, OpenAPIHono, type RouteConfig, z } from "@hono/zod-openapi";
import manifest from "../../../package.json" with { type: "json" };
import type { ErrorStatus } from "../../values/errors.ts";
import { MAX_KEY_LENGTH } from "../idempotency/key.ts";
import { DIALECTS, dialectOf } from "./dialects.ts";
import { namedSchemas } from "./named-schemas.ts";
import { addressBucketOf, isWrite, type Route, takesKey } from "./route.ts";

const STATUS_MEANINGS: Record<ErrorStatus, string> = {
  400: "The request is malformed or invalid.",
  401: "The key or token is missing or invalid.",
  403: "The key may not do this.",
  404: "There is no such record in this account.",
  405: "The path does not take this method.",
  409: "The record's state forbids this, or the idempotency key was used for another payload.",
  410: "The link or record has expired.",
  413: "The body, or what it asks to be loaded at once, is too large.",
  415: "The file's format is not supported.",
  422: "The request is well formed but cannot be carried out.",
  429: "A rate limit was reached. Wait for Retry-After seconds.",
  500: "An internal error. Quote the X-Request-ID.",
  502: "An outside service failed.",
  503: "The database is unreachable, the service is busy with large requests, or a setting is missing.",
};

function errorsOf(route: Route): ErrorStatus[] {
  const statuses: ErrorStatus[] = [400, 500, 503, ...(route.errors ?? [])];
  if (route.access !== "public") statuses.push(401);
  if (takesKey(route)) statuses.push(403, 429);
  if (takesKey(route) && isWrite(route)) statuses.push(409);
  if (addressBucketOf(route)) statuses.push(429);
  if (route.params) statuses.push(404);
  // A page that is found by its place cannot end early, so one that is too heavy is refused.
  const isPagedByPlace = ["offset", "page"].some((name) => name in (route.query?.shape ?? {}));
  if (route.body || route.upload || isPagedByPlace) statuses.push(413);
  return statuses;
}

function responsesOf(route: Route): RouteConfig["responses"] {
  const content = {
    ...Object.fromEntries(
      (route.downloads ?? []).map((type) => [type, { schema: z.string().openapi({ format: "binary" }) }]),
    ),
    ...(route.response && { "application/json": { schema: route.response } }),
  };
  const envelope = { "application/json": { schema: DIALECTS[dialectOf(route.path)].envelope } };
  return Object.fromEntries([
    ...(route.statuses ?? [200]).map((status) => [
      status,
      { description: "Success.", ...(status !== 204 && { content }) },
    ]),
    ...errorsOf(route).map((status) => [status, { description: STATUS_MEANINGS[status], content: envelope }]),
  ]);
}

function headersOf(route: Route): z.ZodObject | undefined {
  if (!takesKey(route) || !isWrite(route)) return route.headers;
  const key = z.string().max(MAX_KEY_LENGTH).openapi({
    description: "Any text that names this request. A retry with the same key within 24 hours gets the first answer.",
  });
  return z.object({ "Idempotency-Key": route.requiresIdempotencyKey ? key : key.optional(), ...route.headers?.shape });
}

function bodyOf({ body, upload, example }: Route): NonNullable<RouteConfig["request"]>["body"] {
  if (upload) return { required: true, content: { "multipart/form-data": { schema: upload.form } } };
  return body && { required: !body.safeParse({}).success, content: { "application/json": { schema: body, example } } };
}

function operationOf(route: Route): RouteConfig {
  const scheme = route.access === "operator" ? "adminToken" : "apiKey";
  const scoped = takesKey(route) && route.access !== "any-key";
  const choices = scoped ? [route.access, ...(route.otherScopes ?? [])].map((scope) => [scope]) : [[]];
  return createRoute({
    operationId: route.id,
    method: route.method,
    path: route.path,
    tags: [route.tag],
    summary: route.summary,
    description: route.description,
    security: route.access === "public" ? [] : choices.map((scopes) => ({ [scheme]: scopes })),
    request: { params: route.params, query: route.query, headers: headersOf(route), body: bodyOf(route) },
    responses: responsesOf(route),
  });
}

/** The generator writes a nullable component as "both the component and nullable", which null never satisfies. */
function allowNull(_key: string, schema: { allOf?: [{ $ref?: string }, { type?: unknown }?] } | null): unknown {
  const [component, { type, ...annotations } = {}] = schema?.allOf ?? [];
  if (!component?.$ref || !Array.isArray(type) || !type.includes("null")) return schema;
  return { anyOf: [component, { type: "null" }], ...annotations };
}

export type OpenApiDocument = ReturnType<OpenAPIHono["getOpenAPI31Document"]>;

export function openApiDocument(routes: Route[]): OpenApiDocument {
  const app = new OpenAPIHono();
  const registry = app.openAPIRegistry;
  registry.registerComponent("securitySchemes", "apiKey", {
    type: "http",
    scheme: "bearer",
    description: "An API key, or a token from POST /api/auth/token/integration.",
  });
  registry.registerComponent("securitySchemes", "adminToken", {
    type: "http",
    scheme: "bearer",
    description: "The operator's ADMIN_TOKEN.",
  });
  for (const [name, schema] of namedSchemas(routes.map(({ body, response }) => [body, response]))) {
    registry.register(name, schema);
  }
  for (const route of routes) registry.registerPath(operationOf(route));
  const document = app.getOpenAPI31Document({
    openapi: "3.1.0",
    info: {
      title: "Clearlane",
      version: manifest.version,
      license: { name: "MIT", url: "https://opensource.org/license/mit" },
    },
    servers: [{ url: "/" }],
  });
  return JSON.parse(JSON.stringify(document, allowNull));
}
