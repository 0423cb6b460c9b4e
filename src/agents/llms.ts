import { readBuiltFile } from "../platform/assets.ts";
import { defineRoute, originOf, type Route } from "../platform/http/route.ts";

const guide = (origin: string): string => `# Clearlane

> Takes a Canadian warehouse's orders across the US border: it checks them, estimates duty, writes the customs documents and mails them to the broker. It also classifies products, screens for anti-dumping orders, tracks loads, vets carriers and audits parcel invoices.

Send \`Authorization: Bearer <key>\`. Keys that start with \`cl_test_\` belong to a sandbox, whose mail is captured.

To export:

1. \`GET /api/account\`, \`/api/warehouses\` and \`/api/brokers\` give the ids that you need.
2. \`POST /api/products/sync\`, then \`POST /api/orders/sync\`. Send the price that was paid, in its own currency, and read the \`warnings\`. \`GET /api/articles?missing=any\` suggests the tariff codes that are missing.
3. \`POST /api/exports/plan\` with the ids that the sync returned, or with \`allOpenOrders\`. Add \`"view": "summary"\` for a short answer. A 200 does not mean ready: if \`readinessState\` is BLOCKED, fix what \`messageGroups\` say and plan again with \`batchId\`. \`GET /api/exports/{id}/messages?code=\` lists one group's messages.
4. \`POST /api/exports/execute\` mails the broker, which cannot be undone. Send an \`Idempotency-Key\`, and repeat it when you retry.
5. \`GET /api/exports/{id}?view=summary\` until \`state\` is COMPLETED or FAILED. Executing a FAILED export with a new key resumes it.
6. To correct an export that the broker has, mend the orders or products and \`POST /api/exports/{id}/amendments\`, with \`dryRun\` first. \`POST /api/exports/{id}/void\` withdraws it.

Branch on an error's code, not its message. After a 429 or 503, wait for \`Retry-After\` seconds. Read \`warnings\` and \`status\` before you rely on a duty: sample or missing tariff data is said there.

## Interfaces

- [OpenAPI document](${origin}/openapi.json): every field and error
- [API reference](${origin}/docs): the same, for people
- [MCP endpoint](${origin}/mcp): the main operations as tools, over Streamable HTTP with the same key
`;

export function listOperations(routes: Route[]): string {
  const byTag = Map.groupBy(
    routes.filter(({ access, path }) => access !== "operator" && !path.startsWith("/links/")),
    ({ tag }) => tag,
  );
  const sections = [...byTag].map(([tag, tagged]) => {
    const lines = tagged.map(({ method, path, summary }) => `- \`${method.toUpperCase()} ${path}\`: ${summary}`);
    return `\n## ${tag}\n\n${lines.join("\n")}\n`;
  });
  return sections.join("");
}

export const getLlmsText = defineRoute({
  id: "getLlmsText",
  method: "get",
  path: "/llms.txt",
  tag: "Agents",
  summary: "Get a guide for language models",
  access: "public",
  addressLimit: "none",
  async handle({ assets, request }) {
    const operations = await (await readBuiltFile(assets, "operations.txt")).text();
    return new Response(guide(originOf(request)) + operations, {
      headers: { "Content-Type": "text/plain; charset=utf-8" },
    });
  },
});
