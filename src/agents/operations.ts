import type { Endpoint } from "../../client/request.ts";

export type JsonSchema = { [keyword: string]: unknown; properties?: Record<string, JsonSchema>; required?: string[] };

type Content = Record<string, { schema: JsonSchema; example?: unknown }>;

interface OpenApiOperation {
  operationId: string;
  tags: string[];
  summary: string;
  description?: string;
  parameters?: { name: string; in: string; required?: boolean; schema: JsonSchema }[];
  requestBody?: { content: Content };
  responses: Record<string, { content?: Content }>;
}

/** As much of our own OpenAPI document as this file reads. */
export interface ApiDocument {
  paths: Record<string, Record<string, OpenApiOperation>>;
  components: { schemas: Record<string, JsonSchema> };
}

/** An operation as the typed client and the MCP tools offer it: with one flat input. */
export interface Operation extends Pick<OpenApiOperation, "operationId" | "tags" | "summary" | "description"> {
  endpoint: Endpoint;
  input: JsonSchema;
  /** Undefined for a file or an empty answer. */
  output?: JsonSchema;
  /** What it answers to `view: "summary"`, if it takes that. */
  summaryOutput?: JsonSchema;
}

export function resolveRef(document: ApiDocument, schema: JsonSchema): JsonSchema {
  if (typeof schema.$ref !== "string") return schema;
  return document.components.schemas[schema.$ref.replace("#/components/schemas/", "")] ?? {};
}

/** An answer's schema for each view, the full one first. */
export function viewsOf(schema: JsonSchema | undefined): (JsonSchema | undefined)[] {
  return schema?.["x-views"] ? (schema.anyOf as JsonSchema[]) : [schema];
}

function flatten(document: ApiDocument, path: string, method: string, operation: OpenApiOperation): Operation {
  const { parameters = [], requestBody, responses } = operation;
  const [mediaType, media] = Object.entries(requestBody?.content ?? {})[0] ?? [];
  const body = resolveRef(document, media?.schema ?? {});
  const named = parameters.filter((parameter) => parameter.in !== "header");
  const query = named.filter((parameter) => parameter.in === "query").map(({ name }) => name);
  const [, success] = Object.entries(responses).find(([status]) => status.startsWith("2")) ?? [];
  const [json, summaryOutput] = viewsOf(success?.content?.["application/json"]?.schema);
  const download = Object.values(success?.content ?? {}).some(({ schema }) => schema.format === "binary");
  return {
    ...operation,
    endpoint: {
      method: method.toUpperCase(),
      path,
      query: query.length > 0 ? query : undefined,
      body: mediaType === undefined ? undefined : mediaType === "application/json" ? "json" : "form",
      idempotent: parameters.some(({ name }) => name === "Idempotency-Key") || undefined,
      download: download || undefined,
    },
    input: {
      type: "object",
      properties: { ...body.properties, ...Object.fromEntries(named.map(({ name, schema }) => [name, schema])) },
      required: [
        ...new Set([...(body.required ?? []), ...named.filter(({ required }) => required).map(({ name }) => name)]),
      ],
    },
    output: download ? undefined : json,
    summaryOutput,
  };
}

export function operationsIn(document: ApiDocument): Operation[] {
  return Object.entries(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => flatten(document, path, method, operation)),
  );
}
