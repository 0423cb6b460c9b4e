import { z } from "@hono/zod-openapi";
import { defineRoute, type Route } from "../platform/http/route.ts";
import type { Module } from "../platform/module.ts";
import { healthRoutes } from "./health-routes.ts";

export function systemModule(productRoutes: Route[]): Module {
  // Built on first use, to keep it out of the Worker's startup time.
  let document: string | undefined;
  const getOpenApi = defineRoute({
    id: "getOpenApi",
    method: "get",
    path: "/openapi.json",
    tag: "System",
    summary: "Get this OpenAPI document",
    access: "public",
    addressLimit: "none",
    response: z.record(z.string(), z.unknown()),
    async handle() {
      document ??= JSON.stringify((await import("./api-reference.ts")).apiReference([...productRoutes, ...routes]));
      return new Response(document, { headers: { "Content-Type": "application/json" } });
    },
  });
  const routes: Route[] = [...healthRoutes, getOpenApi];
  return { routes };
}
