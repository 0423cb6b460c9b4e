import { Buffer } from "node:buffer";
import {
  type CallToolResult,
  createMcpHandler,
  McpServer,
  type StandardSchemaWithJSON,
} from "@modelcontextprotocol/server";
import { z } from "zod";
import { requestParts } from "../../client/request.ts";
import manifest from "../../package.json" with { type: "json" };
import { readBuiltFile } from "../platform/assets.ts";
import { readCredential } from "../platform/auth/credentials.ts";
import { addressOf, type RouteEntry } from "../platform/contents.ts";
import { sha256 } from "../platform/crypto.ts";
import { JsonBody } from "../platform/http/json-body.ts";
import { defineRoute, type Route, type RouteContext } from "../platform/http/route.ts";
import { serveInside } from "../platform/http/server.ts";
import { MB } from "../values/bytes.ts";
import { AnswerRoom } from "./answer-room.ts";
import type { JsonSchema } from "./operations.ts";
import { CHOICES, type Tool, type ToolDescription } from "./tools.ts";

type Context = RouteContext<"public">;

const INSTRUCTIONS = `To export: get_account, upload or sync products and orders, list_articles, plan_export with allOpenOrders, mend what its \
messageGroups say, plan_export with batchId, execute_export, inspect_export. Pass view: "summary" wherever a tool takes it.`;

// A message is held while its route reads the arguments again.
const MAX_MESSAGE_WEIGHT = 22 * MB;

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

async function readTools({ assets }: Context): Promise<Tool[]> {
  const descriptions = await (await readBuiltFile(assets, "tools.json")).json<ToolDescription[]>();
  return descriptions.map((description) => ({ ...CHOICES[description.name], ...description }) as Tool);
}

/** The route validates its own input, and its errors say more than a JSON Schema validator's. */
function advertised(schema: JsonSchema): StandardSchemaWithJSON<Input> {
  const jsonSchema = { input: () => schema, output: () => schema };
  return {
    "~standard": {
      version: 1,
      vendor: "clearlane",
      jsonSchema,
      validate: (value) => ({ value: (value ?? {}) as Input }),
    },
  };
}

type Input = Record<string, unknown>;

/** An agent has only text, and no headers. */
function forRoute({ endpoint, pageSize, summary }: Tool, input: Input): Input {
  const { file } = input;
  const isUpload = endpoint.body === "form";
  return {
    ...(pageSize && { limit: pageSize }),
    ...input,
    ...(summary && { view: undefined }),
    ...(isUpload && { idempotencyKey: undefined }),
    ...(isUpload && typeof file === "string" && { file: new File([file], "upload.csv", { type: "text/csv" }) }),
  };
}

async function resultOf(
  { short, summary }: Tool,
  input: Input,
  response: Response,
  room: AnswerRoom,
): Promise<CallToolResult> {
  const shorten = response.ok && (short ?? (input.view === "summary" && summary));
  const text = await room.take(response, shorten || undefined);
  return { content: [{ type: "text", text }], structuredContent: JSON.parse(text), isError: !response.ok };
}

/** A tool call is a request to its route, so it meets the same keys, scopes, limits and idempotency. */
async function callRoute(context: Context, routes: RouteEntry[], tool: Tool, input: Input): Promise<Response> {
  const { endpoint } = tool;
  const route = await routes.find((entry) => addressOf(entry) === tool.route)?.load();
  if (!route) throw new Error(`The tool ${tool.name} has no route ${tool.route}.`);
  const { target, pathParams, body } = requestParts(endpoint, forRoute(tool, input));
  const headers = new Headers({ Authorization: context.request.headers.get("authorization") ?? "" });
  if (endpoint.body === "form" && input.idempotencyKey)
    headers.set("Idempotency-Key", sha256(String(input.idempotencyKey)));
  if (typeof body === "string") headers.set("Content-Length", String(Buffer.byteLength(body)));
  return serveInside(
    route,
    context,
    new Request(new URL(target, context.request.url), { method: endpoint.method, headers, body }),
    pathParams,
  );
}

/** The message, or the answer to a key that is no good. */
async function readMessage(context: Context): Promise<unknown> {
  const { request } = context;
  await readCredential(request, context.config);
  const body = new JsonBody(request, { maxWeight: MAX_MESSAGE_WEIGHT });
  try {
    // A light tool call is admitted by its route alone. A heavy one is not parsed until its key is known to be good.
    if (!toolCall.safeParse(await body.glance(true)).success) {
      const admission = await serveInside(handshake, context, request, {});
      if (!admission.ok) return admission;
    }
    return await body.read(context.memory, "message");
  } finally {
    await body.close();
  }
}

async function answerMcp(context: Context, routes: RouteEntry[]): Promise<Response> {
  const { request } = context;
  const parsedBody = await readMessage(context);
  if (parsedBody instanceof Response) return parsedBody;

  const room = new AnswerRoom(context.memory);
  // The calls of a batch take turns, since they share one reservation.
  let turn: Promise<unknown> = Promise.resolve();
  let unauthorized: Response | undefined;
  const server = new McpServer(
    { name: "clearlane", version: manifest.version },
    { instructions: INSTRUCTIONS, capabilities: { tools: { listChanged: false } } },
  );
  tools ??= await readTools(context);
  for (const tool of tools) {
    const { name, title, description, annotations, inputSchema } = tool;
    server.registerTool(
      name,
      { title, description, annotations, inputSchema: advertised(inputSchema) },
      (input): Promise<CallToolResult> => {
        const result = turn.then(async () => {
          const response = await callRoute(context, routes, tool, input);
          if (response.status === 401) unauthorized = response.clone();
          return resultOf(tool, input, response, room);
        });
        turn = result.catch(() => {});
        return result;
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

export function mcpRoute(routes: RouteEntry[]): Route {
  return defineRoute({
    id: "mcp",
    method: "post",
    path: "/mcp",
    tag: "Agents",
    summary: "Speak the Model Context Protocol",
    // Each message is admitted by the route that it goes on to, so that it counts once, in that route's bucket.
    access: "public",
    addressLimit: "none",
    handle: (context) => answerMcp(context, routes),
  });
}
