import { addressOf } from "../platform/contents.ts";
import { openApiDocument } from "../platform/http/openapi.ts";
import { isWrite, type Route } from "../platform/http/route.ts";
import { inputSchemaOf } from "./input-schema.ts";
import { type ApiDocument, type Operation, operationsIn } from "./operations.ts";
import { CHOICES, type Fields, type ToolChoice, type ToolDescription } from "./tools.ts";

const IDEMPOTENCY_KEY = { type: "string", description: "Repeat it on a retry." };
const VIEW = { type: "string", enum: ["full", "summary"] };
const FILE_TEXT = { type: "string", description: "The whole text of the CSV file." };

function ownFields({ summary, pageSize, schemas }: ToolChoice, { idempotent, body }: Operation["endpoint"]): Fields {
  return {
    ...(idempotent && { idempotencyKey: IDEMPOTENCY_KEY }),
    ...(body === "form" && { file: FILE_TEXT }),
    ...(summary && { view: VIEW }),
    ...(pageSize && { limit: { type: "integer", default: pageSize } }),
    ...schemas,
  };
}

export function describeTools(routes: Route[]): ToolDescription[] {
  return Object.entries(CHOICES).map(([name, choice]) => {
    const { route: wanted, advice, destructive = false, outside = false, fields } = choice;
    const route = routes.find((each) => addressOf(each) === wanted);
    const document = route && (openApiDocument([route]) as unknown as ApiDocument);
    const [operation] = document ? operationsIn(document) : [];
    if (!route || !document || !operation) throw new Error(`The tool ${name} has no route ${wanted}.`);
    const { endpoint, summary, description } = operation;
    return {
      name,
      endpoint,
      title: summary,
      description: [`${summary}.`, choice.description ?? description, advice, isWrite(route) && "Has side effects."]
        .filter(Boolean)
        .join(" "),
      inputSchema: inputSchemaOf(document, operation.input, fields, ownFields(choice, endpoint)),
      annotations: { readOnlyHint: !isWrite(route), destructiveHint: destructive, openWorldHint: outside },
    };
  });
}
