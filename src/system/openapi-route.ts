import { z } from "@hono/zod-openapi";
import { readBuiltFile } from "../platform/assets.ts";
import { defineRoute } from "../platform/http/route.ts";

export const getOpenApi = defineRoute({
  id: "getOpenApi",
  method: "get",
  path: "/openapi.json",
  tag: "System",
  summary: "Get this OpenAPI document",
  access: "public",
  addressLimit: "none",
  response: z.record(z.string(), z.unknown()),
  async handle({ assets }) {
    const { body } = await readBuiltFile(assets, "openapi.json");
    return new Response(body, { headers: { "Content-Type": "application/json" } });
  },
});
