import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { requestComparer } from "../schemas/requests.ts";

export async function listTools(stack) {
  const client = new Client({ name: "test", version: "1" });
  const requestInit = { headers: { authorization: `Bearer ${(await stack.newAccount()).key}` } };
  await client.connect(new StreamableHTTPClientTransport(new URL("/mcp", stack.url), { requestInit }));
  const { tools } = await client.listTools();
  await client.close();
  return tools;
}

export function toolBreaks(old, today) {
  return old.flatMap(({ name, inputSchema: before }) => {
    const now = today.find((tool) => tool.name === name)?.inputSchema;
    return now ? requestComparer(before, now)(before, now, name) : `${name} was removed`;
  });
}
