import { setTimeout as sleep } from "node:timers/promises";
import { bytesOf, FREE_FORMS, MAX_BODY_BYTES } from "./largest.ts";

export const UNKNOWN_KEY = "cl_test_nobody";
export const EMPTY_OBJECTS = Buffer.from(`[${"{},".repeat(MAX_BODY_BYTES / 3 - 100)}{}]`);

/** It skips the client's check of the answer against its schema, which takes longer than a large request. */
export async function send({ stack, key }, path, body, headers = {}) {
  // Making a large body can outlast an idle connection, whose end must be noticed before it is used again.
  if (body?.length > 1e6) await sleep(20);
  const response = await fetch(stack.url + path, {
    method: body === undefined ? "GET" : "POST",
    headers: { authorization: `Bearer ${key}`, ...headers },
    body,
  });
  return { status: response.status, headers: response.headers, text: await response.text() };
}

export const statusesOf = (answers) => answers.map(({ status }) => status);

export async function newShop(stack) {
  const api = await stack.newAccount();
  await api.ok("post", "/api/products/sync", { items: [{ id: "p", sku: "P", name: "Pin" }] });
  return api;
}

export const LINE = { productId: "p", quantity: 1, unitValueUsd: 1 };
export const order = (n, fields) => ({
  externalId: `o${n}`,
  destinationCountry: "US",
  consignee: { name: "D’Arcy" },
  items: [LINE],
  ...fields,
});

/** A sync with as many of these items as a body holds. */
export function fullSync({ accountId }, itemOf, { share = 1, ...fields } = {}) {
  const length = Math.min(1000, Math.floor((share * MAX_BODY_BYTES - 200) / (bytesOf(itemOf(999)) + 1)));
  return JSON.stringify({ accountId, items: Array.from({ length }, (_, n) => itemOf(n)), ...fields });
}

export const withText = (n) => order(n, { metadata: FREE_FORMS.text() });

export const MCP_HEADERS = { "content-type": "application/json", accept: "application/json, text/event-stream" };
export const toolCall = (name, json, id = 1) =>
  `{"jsonrpc":"2.0","id":${id},"method":"tools/call","params":{"name":"${name}","arguments":${json}}}`;
