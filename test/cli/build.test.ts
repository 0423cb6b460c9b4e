import { readdirSync } from "node:fs";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { layoutOf, uploadSettings } from "../../cli/build/layout.ts";
import { LOOPBACK } from "../../cli/local/ports.ts";
import { FILES, headersOf } from "../../src/console/files.ts";
import { operationsOf } from "../support/openapi.ts";
import { useStack } from "../support/stack.ts";

const stack = useStack({ consumeQueues: false });
let router;

// Cloudflare's own router with a deploy's settings, in front of a Worker that only shows that it was reached.
beforeAll(async () => {
  const { directory, html_handling, run_worker_first } = uploadSettings(inject("stack").bundle).assets;
  router = new Miniflare(
    convertV4MiniflareOptions({
      host: LOOPBACK,
      cf: false,
      logRequests: false,
      modules: true,
      script: "export default { fetch: () => new Response(null, { status: 418 }) };",
      assets: { directory, run_worker_first, assetConfig: { html_handling }, routerConfig: { has_user_worker: true } },
    }),
  );
  await router.ready;
});
afterAll(() => router.dispose());

const deployed = (path, init) => router.dispatchFetch(`http://localhost${path}`, { ...init, redirect: "manual" });
const local = (path, init) => fetch(stack.url + path, { ...init, redirect: "manual" });

test.each(FILES)("a deployment serves $path without the Worker, as the local stack does", async (file) => {
  const texts = [];
  for (const get of [deployed, local]) {
    const response = await get(`${file.path}?from=mail`);
    expect(response.status).toBe(200);
    for (const [name, value] of Object.entries(headersOf(file))) expect(response.headers.get(name), name).toBe(value);
    texts.push(await response.text());
    expect((await get(file.path, { headers: { "If-None-Match": response.headers.get("etag") } })).status).toBe(304);
  }
  expect(texts[0].length).toBeGreaterThan(100);
  expect(texts[0] === texts[1]).toBe(true);
});

test("every other request reaches the Worker, also one that a browser makes or that names a file", async () => {
  const others = ["/mcp", "/llms.txt", "/nowhere", "/docs/", "/console.html", "/tools.json", "/_headers"];
  for (const { method, path } of [...operationsOf(stack.openapi), ...others.map((path) => ({ method: "get", path }))]) {
    const init = { method: method.toUpperCase(), headers: { "Sec-Fetch-Mode": "navigate" } };
    expect((await deployed(path, init)).status, `${method} ${path}`).toBe(418);
  }
});

test("the Worker's 404 and 405 are its own", async () => {
  for (const path of ["/console.html", "/tools.json", "/_headers", "/api/nowhere"]) {
    expect(await (await local(path)).json(), path).toMatchObject({ errorCode: "NOT_FOUND" });
  }
  const refused = await local("/openapi.json", { method: "POST" });
  expect([refused.status, refused.headers.get("allow")]).toEqual([405, "GET"]);
});

// A deploy runs only the first module, so Cloudflare would not refuse another that does I/O in its global scope.
test("workerd can load every module", async () => {
  const names = readdirSync(layoutOf(inject("stack").bundle).modules);
  await stack.restartWorker({
    wrapper: `export default {
      async fetch() {
        const outcomes = {};
        for (const name of ${JSON.stringify(names)}) outcomes[name] = await import("./" + name).then(() => "loaded", String);
        return Response.json(outcomes);
      },
    };`,
  });
  expect(await (await local("/")).json()).toEqual(Object.fromEntries(names.map((name) => [name, "loaded"])));
});
