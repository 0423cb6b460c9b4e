import { compile } from "json-schema-to-typescript";
import { operationsIn } from "../../src/agents/operations.ts";

const BANNER = "// Generated from the OpenAPI document by `npm run generate`. Do not edit.";

const forClients = (document) =>
  operationsIn(document).filter(({ endpoint }) => /^\/(api|v1|health)\//.test(endpoint.path));

export function generateEndpoints(document) {
  const lines = forClients(document).map(
    ({ operationId, endpoint }) => `  ${operationId}: ${JSON.stringify(endpoint)},`,
  );
  const opening = "export const ENDPOINTS: Record<string, Endpoint> = {";
  return [BANNER, 'import type { Endpoint } from "../request.ts";', "", opening, ...lines, "};", ""].join("\n");
}

/** A file becomes a Blob, and bounds on arrays would become tuples. */
function forTypeScript(key, value) {
  if (value?.format === "binary") return { tsType: "Blob" };
  if ((key === "minItems" || key === "maxItems") && typeof value === "number") return undefined;
  return typeof value === "string" && key === "$ref" ? value.replace("#/components/schemas/", "#/$defs/") : value;
}

export function generateTypes(document) {
  const required = (properties, rest) => ({ type: "object", properties, required: Object.keys(properties), ...rest });
  const operations = forClients(document).map(({ operationId, summary, endpoint, input, output, summaryOutput }) => [
    operationId,
    required(
      {
        input,
        output: output ?? { tsType: endpoint.download ? "Blob" : "undefined" },
        ...(summaryOutput && { summaryOutput }),
      },
      { description: summary },
    ),
  ]);
  const schema = required(Object.fromEntries(operations), { $defs: document.components.schemas });
  return compile(JSON.parse(JSON.stringify(schema, forTypeScript)), "Operations", {
    bannerComment: BANNER,
    additionalProperties: false,
  });
}
