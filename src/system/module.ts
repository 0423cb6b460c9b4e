import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { openApiDocument } from "../platform/http/openapi.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import type { Module } from "../platform/module.ts";

const getHealth = defineRoute({
  id: "getHealth",
  method: "get",
  path: "/api/system/health",
  tag: "System",
  summary: "Check that the Worker and its database answer",
  access: "public",
  response: z.object({ status: z.literal("ok") }),
  async handle({ db }) {
    await db.execute(sql`select 1`);
    return { body: { status: "ok" as const } };
  },
});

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
    response: z.record(z.string(), z.unknown()),
    async handle() {
      document ??= JSON.stringify(openApiDocument([...productRoutes, ...routes]));
      return new Response(document, { headers: { "Content-Type": "application/json" } });
    },
  });
  const routes: Route[] = [getHealth, getOpenApi];
  return { routes };
}
