import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { SCOPES } from "../platform/auth/scopes.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import { timestamp } from "../values/fields.ts";

function healthRoute(id: string, path: string): Route {
  return defineRoute({
    id,
    method: "get",
    path,
    tag: "System",
    summary: "Check that the Worker and its database answer",
    access: "public",
    addressLimit: "none",
    response: z.object({ status: z.literal("ok") }),
    async handle({ db }) {
      await db.execute(sql`select 1`);
      return { body: { status: "ok" as const } };
    },
  });
}

const getKeyStatus = defineRoute({
  id: "getKeyStatus",
  method: "get",
  path: "/api/v1/status",
  tag: "System",
  summary: "Check a key and list its scopes",
  access: "any-key",
  response: z.object({ status: z.literal("ok"), version: z.literal("1"), scopes: z.array(z.enum(SCOPES)), timestamp }),
  async handle({ key }) {
    const scopes = [...key.scopes];
    return { body: { status: "ok" as const, version: "1" as const, scopes, timestamp: new Date().toISOString() } };
  },
});

export const healthRoutes: Route[] = [
  healthRoute("getHealth", "/api/system/health"),
  healthRoute("getPartnerHealth", "/health/api"),
  getKeyStatus,
];
