import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { buildModules } from "../../cli/build/modules.ts";
import { packagePath } from "../../cli/paths.ts";
import { openApp, readContents } from "../../src/platform/contents.ts";
import { combineModules } from "../../src/platform/module.ts";
import { once } from "../../src/platform/once.ts";

const route = (path) => ({ method: "get", path, handle() {} });
const task = (kind) => ({ kind, leaseSeconds: kind.length, run() {} });

test("each entry loads its own part, and no other loader runs", async () => {
  const [a, b, c, mail] = [route("/a"), route("/b"), route("/c"), task("mail")];
  const loaders = [a, [], [b, c], mail].map((parts) => vi.fn(async () => parts));
  const modules = combineModules([{ routes: loaders.slice(0, 2) }, { routes: [loaders[2]], tasks: [loaders[3]] }]);
  const contents = JSON.parse(JSON.stringify(await readContents(modules)));
  for (const loader of loaders) loader.mockClear();

  const app = openApp(modules, contents);
  expect(app.routes.map(({ path }) => path)).toEqual(["/a", "/b", "/c"]);
  expect(await app.routes[2].load()).toBe(c);
  expect(await app.routes[1].load()).toBe(b);
  expect(loaders.map(({ mock }) => mock.calls.length)).toEqual([0, 0, 1, 0]);
  expect(app.routes[2].load()).toBe(c);
  expect(app.tasks).toMatchObject([{ kind: "mail", leaseSeconds: 4 }]);
  expect(await app.tasks[0].load()).toBe(mail);
});

test.each([
  [{ routes: [async () => route("/a"), async () => [route("/a")]] }, 'the route "get /a" twice'],
  [{ routes: [], tasks: [async () => [task("mail"), task("mail")]] }, 'the task "mail" twice'],
  [{ routes: [], crons: [async () => undefined] }, "does not export"],
])("the build refuses a faulty list of parts (%#)", async (module, message) => {
  await expect(readContents(combineModules([module]))).rejects.toThrow(message);
});

test("a load that fails or never ends holds up no later call", async () => {
  const value = {};
  const loads = [() => new Promise(() => {}), () => Promise.reject(new Error("no")), async () => value];
  const get = once(() => loads.shift()());
  get();
  await expect(get()).rejects.toThrow("no");
  expect(await get()).toBe(value);
  expect(get()).toBe(value);
});

describe("what an isolate loads", () => {
  let inputs;
  let outputs;

  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), "clearlane-modules-"));
    ({ inputs, outputs } = await buildModules(folder, packagePath("src/worker.ts")));
    rmSync(folder, { recursive: true });
  });

  /** The source files that are compiled when this one is imported. */
  function loadedWith(entry) {
    const chunks = new Set([Object.values(outputs).find(({ entryPoint }) => entryPoint === entry)]);
    for (const { imports } of chunks) {
      for (const { kind, path, external } of imports) {
        if (kind === "import-statement" && !external) chunks.add(outputs[path]);
      }
    }
    return [...chunks].flatMap(({ inputs }) => Object.keys(inputs));
  }

  test("at its start, and for an idle cron, is the lists of parts and no package", () => {
    expect(
      loadedWith("src/worker.ts")
        .filter((file) => !file.endsWith("/module.ts"))
        .sort(),
    ).toEqual([
      "src/app.ts",
      "src/platform/contents.ts",
      "src/platform/once.ts",
      "src/platform/outbox/activity.ts",
      "src/platform/rest.ts",
      "src/worker.ts",
    ]);
  });

  // Its types still promise the named exports, which are then undefined. Use `default`, and add the package here.
  test("late is no CommonJS package, but for those of which only the default export is used", () => {
    const late = Object.values(outputs).flatMap(({ entryPoint }) => entryPoint ?? []);
    expect(late.filter((file) => inputs[file].format === "cjs")).toEqual([expect.stringContaining("@fastify/busboy")]);
  });

  test.each(["src/platform/http/server.ts", "src/exports/inspect.ts", "src/orders/sync/route.ts"])(
    "for %s has nothing that only other work needs",
    (entry) => {
      const other = /node_modules\/(stripe|@modelcontextprotocol|fontkit|csv-|jose|fflate|saxes)|src\/classification/;
      expect(loadedWith(entry)).toContain(entry);
      expect(loadedWith(entry).filter((file) => other.test(file))).toEqual([]);
    },
  );
});
