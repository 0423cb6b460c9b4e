import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "vitest";
import openapi from "../../openapi.json" with { type: "json" };
import { fourAtOnce, useCappedStack } from "../support/capped.ts";
import { operationsOf } from "../support/openapi.ts";
import { formOf } from "../support/upload.ts";
import { makeRecords, walk } from "../support/walk.ts";
import { fillLists } from "./fillings.ts";
import { largest, listPaths, MAX_BODY_BYTES, withValueAt } from "./largest.ts";

const stack = useCappedStack({
  vars: { SIGNUP_ENABLED: "true", RESEND_WEBHOOK_SECRET: "whsec_c2VjcmV0LW9mLXRoZS10ZXN0cw==" },
});
let api;
let routes;

beforeAll(async () => {
  api = await stack.newAccount();
  routes = new Map(walk(stack.openapi, await makeRecords(api)).map((route) => [route.operationId, route]));
  // With the queues stopped, no address in a request is ever contacted.
  stack.workerOptions.consumeQueues = false;
  await stack.restartWorker();
});

const schemaOf = (operation) => operation.requestBody?.content["application/json"]?.schema;

// What revokes or deletes goes last, so that the others still find their records.
const destroys = ({ method, path }) => Number(method === "delete" || /revoke|rotate|reset|admin|delete/.test(path));
const operations = operationsOf(openapi).toSorted((a, b) => destroys(a) - destroys(b));
const idsOf = (holds) => operations.filter(holds).map(({ operationId }) => operationId);

// A download of all the heavy rows is 200 MB, which takes long to read to its end.
const READ_BYTES = process.env.MEMORY_FULL ? Infinity : 16_000_000;

/** Of a download, only the first chunk is kept. */
async function readStart({ body, headers }) {
  const isDownload = headers.has("content-disposition");
  const chunks = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    if (!isDownload || size === 0) chunks.push(chunk);
    size += chunk.length;
    if (isDownload && size > READ_BYTES) break;
  }
  return Buffer.concat(chunks).toString();
}

/** It skips the client's check of the answer against its schema, which takes longer than a large request. */
async function send(route, target, body) {
  const key = route.key ?? (route.access === "adminToken" ? stack.admin.key : api.key);
  const headers = { authorization: `Bearer ${key}`, "idempotency-key": randomUUID() };
  // Making a large body can outlast an idle connection, whose end must be noticed before it is used again.
  if (body?.length > 1e6) await sleep(20);
  const response = await fetch(stack.url + target, { method: route.method.toUpperCase(), headers, body });
  return { status: response.status, headers: response.headers, text: await readStart(response) };
}

/** Alone, and then four at once. A refusal for size must name its limit. */
async function aloneAndFour(route, target, body) {
  const alone = await send(route, target, body);
  for (const { status, text } of [alone, ...(await fourAtOnce(() => send(route, target, body)))]) {
    expect(status, text.slice(0, 300)).toBeLessThan(500);
    if (status === 413) expect(text).toContain("limitBytes");
  }
  return alone;
}

/** The largest body that passes validation. What the schema does not say is learnt from refusals of a short one. */
async function largestFor(route) {
  const learnt = { kept: new Set(["idempotencyKey"]), unique: new Set() };
  const grown = (maxItems) => largest(openapi, schemaOf(route), route.bodyFor(api.accountId), { ...learnt, maxItems });
  for (let tries = 0; tries < 6; tries++) {
    const { status, text } = await send(route, route.url, JSON.stringify(grown(2)));
    const answer = status === 400 ? JSON.parse(text) : {};
    const issues = (answer.error ?? answer).details?.issues ?? [];
    if (issues.length === 0) break;
    for (const { path, message } of issues) {
      const [name, parent] = path
        .split(".")
        .filter((part) => !/^\d+$/.test(part))
        .reverse();
      if (/repeats item/.test(message) && !learnt.unique.has(name)) learnt.unique.add(name);
      else learnt.kept.add(learnt.kept.has(name) ? parent : name);
    }
  }
  return grown();
}

describe("a flood at a route that reads its own body", () => {
  const part = (name, value) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`;
  const multipart = "multipart/form-data; boundary=b";
  const floods = [
    ["a=&".repeat(MAX_BODY_BYTES / 3), "application/x-www-form-urlencoded"],
    [`${part("a", "").repeat(190_000)}--b--`, multipart],
    [`${part("note", '"'.repeat(10_000_000))}--b--`, multipart],
    [`[${"{},".repeat(3_000_000)}{}]`, "application/json"],
  ].map(([text, type]) => [Buffer.from(text), { "content-type": type }]);

  /** A form is read only behind a good link. */
  const links = {
    submitBrokerReport: () => stack.sql("select text from captured_emails where text like '%/links/broker/%'"),
    submitAttestationForm: () => api.ok("post", routes.get("createAttestationLink").url),
  };

  const readsItself = ({ method, path }) => method === "post" && /^\/(links|hooks)\/|mail-reports/.test(path);
  test.each(idsOf(readsItself))("%s", async (id) => {
    const [link] = /\/links\/(broker|attestation)\/[\w.-]+/.exec(JSON.stringify(await links[id]?.())) ?? [];
    const answers = await fourAtOnce((n) => stack.client().post(link ?? routes.get(id).url, ...floods[n]));
    const statuses = answers.map(({ status }) => status);
    if (id in links) expect(statuses).toEqual([413, 413, 413, 413]);
    else expect(Math.max(...statuses)).toBeLessThan(500);
  });
});

describe("the largest body", () => {
  test.each(idsOf((operation) => schemaOf(operation) && !destroys(operation)))("%s", tryLargest);
});

async function tryLargest(id) {
  const route = routes.get(id);
  const body = await largestFor(route);
  await aloneAndFour(route, route.url, Buffer.from(JSON.stringify(body)));

  // A list that noted a fault for each of its items could fill the heap with them.
  for (const path of listPaths(openapi, schemaOf(route))) {
    const flooded = withValueAt(route.bodyFor(api.accountId), path, Array(5000).fill(false));
    const { status, text } = await send(route, route.url, JSON.stringify(flooded));
    expect(status, path.join(".")).toBeLessThan(500);
    expect(Number(/"issueCount":(\d+)/.exec(text)?.[1] ?? 0), path.join(".")).toBeLessThan(1000);
  }
}

describe("the largest file", () => {
  const file = Buffer.alloc(50 * 1024 * 1024, "sku,name\n");
  const uploads = idsOf(({ requestBody }) => requestBody?.content["multipart/form-data"]);
  const upload = async (id) =>
    send({ ...routes.get(id), key: (await stack.newAccount()).key }, routes.get(id).url, formOf(file));

  // The routes share their receiver, so different ones make up each four.
  test.each([uploads.slice(0, 4), uploads.slice(-4)])("%s, %s, %s and %s at once", async (...ids) => {
    for (const { status, text } of await fourAtOnce((n) => upload(ids[n]))) expect(status, text).toBeLessThan(500);
  });

  test("is sent to every such route", () => expect(uploads.length).toBeLessThanOrEqual(8));
});

describe("the longest answer", process.env.MEMORY_FULL ? { timeout: 900_000 } : {}, () => {
  beforeAll(() => fillLists(stack, api.accountId));

  test.each(idsOf(({ method }) => method === "get"))("%s", async (id) => {
    const route = routes.get(id);
    const size = route.parameters?.find(({ name }) => name === "limit" || name === "per_page");
    const words = id === "searchTariff" ? "&q=other" : "";
    const query = size ? `?${size.name}=${size.schema.maximum}&suggest=false${words}` : "";
    const { status, text } = await aloneAndFour(route, route.url + query);
    if (size) expect(status, text.slice(0, 300)).toBe(200);
  });
});

describe("the largest body that ends something", () => {
  test.each(idsOf((operation) => schemaOf(operation) && destroys(operation)))("%s", tryLargest);
});
