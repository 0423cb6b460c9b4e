import { defineRoute, originOf, type Route } from "../platform/http/route.ts";
import type { Module } from "../platform/module.ts";
import { llmsText } from "./llms.ts";

/** Two more faces of `routes`. They are not REST operations, so the OpenAPI document leaves them out. */
export function agentsModule(routes: Route[]): Module {
  const mcp = defineRoute({
    id: "mcp",
    method: "post",
    path: "/mcp",
    tag: "Agents",
    summary: "Speak the Model Context Protocol",
    // Each message is admitted by the route that it goes on to, so that it counts once, in that route's bucket.
    access: "public",
    addressLimit: "none",
    handle: async (context) => (await import("./mcp.ts")).answerMcp(context, routes),
  });

  const llms = defineRoute({
    id: "getLlmsText",
    method: "get",
    path: "/llms.txt",
    tag: "Agents",
    summary: "Get a guide for language models",
    access: "public",
    addressLimit: "none",
    handle: async ({ request }) =>
      new Response(llmsText(originOf(request), routes), { headers: { "Content-Type": "text/plain; charset=utf-8" } }),
  });

  return { routes: [mcp, llms] };
}
