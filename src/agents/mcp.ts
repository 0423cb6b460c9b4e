import {
  type CallToolResult,
  createMcpHandler,
  McpServer,
  type StandardSchemaWithJSON,
} from "@modelcontextprotocol/server";
import { z } from "zod";
import { requestParts } from "../../client/request.ts";
import manifest from "../../package.json" with { type: "json" };
import { readCredential } from "../platform/auth/credentials.ts";
import { readJsonBody } from "../platform/http/json-body.ts";
import { defineRoute, type Route, type RouteContext } from "../platform/http/route.ts";
import { serveInside } from "../platform/http/server.ts";
import type { JsonSchema } from "./operations.ts";
import { type Tool, toolsFor } from "./tools.ts";

type Context = RouteContext<"public">;

const INSTRUCTIONS =
  "To export: get_account, sync_products, sync_orders, plan_export, fix what its validationMessages say, execute_export, inspect_export.";

const toolCall = z.object({ method: z.literal("tools/call") });

/** Admits the messages that call no tool. */
const handshake = defineRoute({
  id: "mcpHandshake",
  method: "get",
  path: "/mcp",
  tag: "Agents",
  summary: "Check the key of an MCP client",
  access: "any-key",
  handle: async () => ({ body: null }),
});

let tools: Tool[] | undefined;

/** The route validates its own input, and its errors say more than a JSON Schema validator's. */
function advertised(schema: JsonSchema): StandardSchemaWithJSON<object> {
  const jsonSchema = { input: () => schema, output: () => schema };
  return {
    "~standard": { version: 1, vendor: "clearlane", jsonSchema, validate: (value) => ({ value: value ?? {} }) },
  };
}

/** A tool call is a request to its route, so it meets the same keys, scopes, limits and idempotency. */
function callRoute(context: Context, { route, endpoint }: Tool, input: object): Promise<Response> {
  const { target, pathParams, body } = requestParts(endpoint, input);
  const headers = { Authorization: context.request.headers.get("authorization") ?? "" };
  return serveInside(
    route,
    context,
    new Request(new URL(target, context.request.url), { method: endpoint.method, headers, body }),
    pathParams,
  );
}

export async function answerMcp(context: Context, routes: Route[]): Promise<Response> {
  const { request } = context;
  await readCredential(request, context.config);
  const parsedBody = await readJsonBody(request);
  const callsTool = toolCall.safeParse(parsedBody).success;
  if (!callsTool) {
    const admission = await serveInside(handshake, context, request, {});
    if (!admission.ok) return admission;
  }

  let unauthorized: Response | undefined;
  const server = new McpServer(
    { name: "clearlane", version: manifest.version },
    { instructions: INSTRUCTIONS, capabilities: { tools: { listChanged: false } } },
  );
  tools ??= toolsFor(routes);
  for (const tool of tools) {
    const { name, title, description, annotations, inputSchema } = tool;
    server.registerTool(
      name,
      { title, description, annotations, inputSchema: advertised(inputSchema) },
      async (input): Promise<CallToolResult> => {
        const response = await callRoute(context, tool, input);
        if (response.status === 401) unauthorized = response.clone();
        const text = await response.text();
        return { content: [{ type: "text", text }], structuredContent: JSON.parse(text), isError: !response.ok };
      },
    );
  }
  const response = await createMcpHandler(() => server, { keepAliveMs: 0, maxSubscriptions: 0 }).fetch(request, {
    parsedBody,
  });
  // Read to its end, because a bad key shows only once the tool has run, and clients expect that as an HTTP 401.
  const body = response.body && (await response.arrayBuffer());
  return unauthorized ?? new Response(body, response);
}
