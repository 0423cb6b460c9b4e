import { viewsOf } from "../../../src/agents/operations.ts";
import { answerComparer } from "./answers.ts";
import { requestComparer } from "./requests.ts";
import { target } from "./shapes.ts";

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

/** Parameters or headers as the fields of one object, so that the rules for fields hold for them too. */
function asObject(named) {
  return {
    type: "object",
    properties: Object.fromEntries(named.map(({ name, schema = true }) => [name, schema])),
    required: named.filter(({ required }) => required).map(({ name }) => name),
  };
}

/** The operations by method and path, with all but their schemas resolved. */
function operationsIn(document) {
  const resolved = (node) => (node?.$ref ? resolved(target(document, node.$ref)) : node);
  const mapValues = (object, change) =>
    Object.entries(object ?? {}).map(([key, value]) => change(key, resolved(value)));
  const parameterOf = (given) => {
    const { name, in: place, ...rest } = resolved(given);
    return { ...rest, name: `${place}.${place === "header" ? name.toLowerCase() : name}` };
  };
  const responseOf = (status, { content, headers }) => [
    status,
    { content, headers: asObject(mapValues(headers, (name, header) => ({ ...header, name: name.toLowerCase() }))) },
  ];
  const entries = mapValues(document.paths, (path, item) =>
    METHODS.filter((method) => item[method]).map((method) => {
      const { operationId, security = document.security ?? [], parameters = [], requestBody, responses } = item[method];
      const operation = {
        operationId,
        security: security.length > 0 ? security : [{}],
        parameters: asObject([...(item.parameters ?? []), ...parameters].map(parameterOf)),
        body: resolved(requestBody) ?? {},
        responses: Object.fromEntries(mapValues(responses, responseOf)),
      };
      return [`${method.toUpperCase()} ${path}`, operation];
    }),
  );
  return Object.fromEntries(entries.flat());
}

const satisfies = (held, needed) =>
  Object.entries(needed).every(
    ([scheme, scopes]) => held[scheme] && scopes.every((scope) => held[scheme].includes(scope)),
  );

function contentBreaks(old = {}, today = {}, compare, path) {
  return Object.entries(old).flatMap(([type, { schema = true }]) =>
    today[type] ? compare(schema, today[type].schema ?? true, path) : `${path} is no longer ${type}`,
  );
}

/** What a program that was written against the `old` OpenAPI document can no longer count on. */
export function openApiBreaks(old, today) {
  const [request, answer] = [requestComparer(old, today), answerComparer(old, today)];

  // A program gets only the views that it asks for, so each is compared with its own heir.
  const byView = (before, now, path) =>
    viewsOf(before).flatMap((view, at) => answer(view, viewsOf(now)[at] ?? false, path));

  function responseBreaks(before, now, status) {
    if (!now) return [`${status} was removed`];
    return [
      ...answer(before.headers, now.headers, `${status} headers`),
      ...contentBreaks(before.content, now.content, byView, status),
    ];
  }

  function operationBreaks(before, now) {
    if (!now) return ["was removed"];
    const isLockedOut = (held) => !now.security.some((needed) => satisfies(held, needed));
    return [
      before.operationId !== now.operationId && `is no longer named ${before.operationId}`,
      before.security.some(isLockedOut) && "needs other credentials or scopes",
      now.body.required && !before.body.required && "body is now required",
      ...request(before.parameters, now.parameters, "parameters"),
      ...contentBreaks(before.body.content, now.body.content, request, "body"),
      ...Object.entries(before.responses).flatMap(([status, each]) =>
        responseBreaks(each, now.responses[status], status),
      ),
    ].filter(Boolean);
  }

  const current = operationsIn(today);
  return Object.entries(operationsIn(old)).flatMap(([name, operation]) =>
    operationBreaks(operation, current[name]).map((problem) => `${name}: ${problem}`),
  );
}
