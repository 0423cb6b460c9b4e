import { expect, test } from "vitest";
import { openApiBreaks } from "./openapi.ts";

const json = (schema) => ({ "application/json": { schema } });

const DOCUMENT = {
  components: { schemas: { Note: { type: "object", properties: { text: { type: "string" } } } } },
  paths: {
    "/notes": {
      post: {
        operationId: "createNote",
        security: [{ apiKey: ["notes:write"] }],
        parameters: [
          { name: "limit", in: "query", schema: { type: "integer", maximum: 100 } },
          { name: "Idempotency-Key", in: "header", schema: { type: "string" } },
        ],
        requestBody: { content: json({ $ref: "#/components/schemas/Note" }) },
        responses: {
          200: {
            content: json({ $ref: "#/components/schemas/Note" }),
            headers: { ETag: { schema: { type: "string" } } },
          },
          404: {},
        },
      },
    },
  },
};

function breaksAfter(change) {
  const today = structuredClone(DOCUMENT);
  change(today.paths["/notes"].post, today);
  return openApiBreaks(DOCUMENT, today);
}

test.each([
  ["a new operation", (post, { paths }) => Object.assign(paths["/notes"], { put: post })],
  ["a new status", ({ responses }) => Object.assign(responses, { 409: {} })],
  ["a new optional parameter", ({ parameters }) => parameters.push({ name: "q", in: "query" })],
  ["a header in another case", ({ parameters }) => Object.assign(parameters[1], { name: "idempotency-key" })],
  ["another way in", ({ security }) => security.push({ adminToken: [] })],
  ["no need for a key", ({ security }) => security.pop()],
  [
    "parts that moved to the path and to the components",
    (post, { paths, components }) => {
      Object.assign(components, {
        parameters: { limit: post.parameters.shift() },
        responses: { ok: post.responses[200] },
      });
      paths["/notes"].parameters = [{ $ref: "#/components/parameters/limit" }];
      post.responses[200] = { $ref: "#/components/responses/ok" };
    },
  ],
])("%s is no break", (_name, change) => {
  expect(breaksAfter(change)).toEqual([]);
});

test.each([
  ["was removed", (_post, { paths }) => delete paths["/notes"].post],
  ["is no longer named createNote", (post) => Object.assign(post, { operationId: "addNote" })],
  ["needs other credentials or scopes", ({ security }) => security[0].apiKey.push("notes:read")],
  ["parameters.query.limit was removed", ({ parameters }) => parameters.shift()],
  [
    "parameters.query.limit has a tighter upper bound",
    ({ parameters }) => Object.assign(parameters[0].schema, { maximum: 50 }),
  ],
  [
    "parameters.header.idempotency-key is now required",
    ({ parameters }) => Object.assign(parameters[1], { required: true }),
  ],
  ["body is now required", ({ requestBody }) => Object.assign(requestBody, { required: true })],
  ["body is no longer application/json", (post) => delete post.requestBody],
  [
    "body.text is now required",
    (_post, { components }) => Object.assign(components.schemas.Note, { required: ["text"] }),
  ],
  ["404 was removed", ({ responses }) => delete responses[404]],
  ["200 is no longer application/json", ({ responses }) => delete responses[200].content],
  ["200 headers.etag was removed", ({ responses }) => delete responses[200].headers],
  [
    "200.text may now have the type null",
    (_post, { components }) => Object.assign(components.schemas.Note.properties.text, { type: ["string", "null"] }),
  ],
])("it reports: %s", (problem, change) => {
  expect(breaksAfter(change)).toEqual([`POST /notes: ${problem}`]);
});
