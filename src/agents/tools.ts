import { openApiDocument } from "../platform/http/openapi.ts";
import { isWrite, type Route } from "../platform/http/route.ts";
import { type ApiDocument, type JsonSchema, type Operation, operationsIn, resolveRef } from "./operations.ts";

/** What an agent needs to know that the route's own definition does not say. */
interface ToolChoice {
  route: string;
  advice?: string;
  /** It cannot be undone, or it overwrites what was stored. */
  destructive?: boolean;
  /** It reaches a party outside Clearlane. */
  outside?: boolean;
}

const CHOICES: Record<string, ToolChoice> = {
  get_account: { route: "get /api/account", advice: "Its id is the accountId that other tools take." },
  list_warehouses: { route: "get /api/warehouses" },
  list_brokers: { route: "get /api/brokers" },
  list_products: { route: "get /api/products" },
  sync_products: { route: "post /api/products/sync", destructive: true },
  list_orders: { route: "get /api/orders" },
  sync_orders: { route: "post /api/orders/sync", destructive: true },
  set_order_status: { route: "post /api/orders/bulk-update", destructive: true },
  plan_export: { route: "post /api/exports/plan" },
  execute_export: {
    route: "post /api/exports/execute",
    advice: "The mail cannot be recalled. Afterwards, call inspect_export until the state is COMPLETED or FAILED.",
    destructive: true,
    outside: true,
  },
  inspect_export: { route: "get /api/exports/{id}" },
  cancel_export: { route: "post /api/exports/{id}/cancel", destructive: true },
  classify_product: { route: "post /api/trade/classify" },
  estimate_landed_cost: { route: "post /api/trade/landed-cost" },
  screen_carrier: { route: "post /api/v1/screen", outside: true },
};

export interface Tool {
  name: string;
  route: Route;
  endpoint: Operation["endpoint"];
  title: string;
  description: string;
  inputSchema: JsonSchema;
  annotations: Record<"readOnlyHint" | "destructiveHint" | "openWorldHint", boolean>;
}

const IDEMPOTENCY_KEY = {
  type: "string",
  description: "Any unique text. Repeat it when you retry, and the call happens once.",
};

/** Many MCP clients do not follow `$ref`. */
function inlined(document: ApiDocument, schema: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(schema, (_key, value) => (value?.$ref ? resolveRef(document, value) : value)));
}

export function toolsFor(routes: Route[]): Tool[] {
  return Object.entries(CHOICES).map(([name, { route: wanted, advice, destructive = false, outside = false }]) => {
    const route = routes.find(({ method, path }) => `${method} ${path}` === wanted);
    const document = route && (openApiDocument([route]) as unknown as ApiDocument);
    const [operation] = document ? operationsIn(document) : [];
    if (!route || !document || !operation) throw new Error(`The tool ${name} has no route ${wanted}.`);
    const { endpoint, summary, description } = operation;
    const input = inlined(document, operation.input);
    return {
      name,
      route,
      endpoint,
      title: summary,
      description: [`${summary}.`, description, advice, isWrite(route) && "Has side effects."]
        .filter(Boolean)
        .join(" "),
      inputSchema: endpoint.idempotent
        ? { ...input, properties: { ...input.properties, idempotencyKey: IDEMPOTENCY_KEY } }
        : input,
      annotations: { readOnlyHint: !isWrite(route), destructiveHint: destructive, openWorldHint: outside },
    };
  });
}
