import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { FIRST_BUILD_TIMEOUT_MS, prepareRelease } from "../support/release.ts";
import { Stack } from "../support/stack.ts";
import { describeEachRelease } from "./each-release.ts";
import { buildClient, TODAY } from "./package.ts";
import { Project } from "./programs/client.ts";
import { commandForms, complaintAbout, namesOf, UNKNOWN_FLAG } from "./programs/commands.ts";
import { entryPoints } from "./programs/manifest.ts";
import { commandSettings, documentedSettings, workerSettings } from "./programs/settings.ts";
import { listTools, toolBreaks } from "./programs/tools.ts";
import { openApiBreaks } from "./schemas/openapi.ts";

/** `known` is something that the first release had, which shows that `old` was read properly. */
function expectAllKept(old, today, known) {
  expect(old).toContain(known);
  expect(old.filter((name) => !today.includes(name))).toEqual([]);
}

describeEachRelease((commit) => {
  const [oldStack, stack] = [new Stack(), new Stack()];
  let release;
  let folder;
  let oldProject;
  let project;

  beforeAll(async () => {
    [release] = await Promise.all([prepareRelease(commit), buildClient(TODAY), stack.start({})]);
    await oldStack.start({ databaseUrl: release.databaseUrl, build: release.build });
    folder = mkdtempSync(join(tmpdir(), "clearlane-programs-"));
    [oldProject, project] = [release.root, TODAY].map(
      (root) => new Project(folder, root, join(release.root, "examples")),
    );
  }, FIRST_BUILD_TIMEOUT_MS);

  afterAll(async () => {
    await Promise.all([oldStack.stop(), stack.stop()]);
    if (folder) rmSync(folder, { recursive: true });
  });

  test("requests have only widened, and answers have only grown", () => {
    expect(oldStack.openapi.paths).toHaveProperty(["/api/exports/plan"]);
    expect(openApiBreaks(oldStack.openapi, stack.openapi)).toEqual([]);
  });

  test("the MCP tools keep their names, and take all that they took", async () => {
    const old = await listTools(oldStack);
    expect(old.map(({ name }) => name)).toContain("plan_export");
    expect(toolBreaks(old, await listTools(stack))).toEqual([]);
  });

  test("the package keeps its entry points", () => {
    expectAllKept(entryPoints(release.root), entryPoints(TODAY), "exports ./client types");
  });

  test("the client keeps its values and methods", async () => {
    const env = { CLEARLANE_URL: stack.url };
    expectAllKept(await oldProject.values(env), await project.values(env), "client.planExport: function");
  });

  test("the client keeps its types and their members, and the release's examples compile", () => {
    const today = project.types();
    expectAllKept(oldProject.types().names, today.names, "ClientOptions.baseUrl");
    expect(today.errors).toEqual([]);
  });

  test("the release's first example completes an export, with its own client and with today's", async () => {
    const { apiKey } = await stack.admin.ok("post", "/api/admin/sandboxes", { seed: true });
    for (const each of [oldProject, project])
      expect(await each.run("first-export.ts", { CLEARLANE_URL: stack.url, CLEARLANE_KEY: apiKey })).toMatch(
        /^COMPLETED/,
      );
  });

  test("the command keeps its forms, and still parses their flags", async () => {
    const [old, today] = await Promise.all([commandForms(release.root), commandForms(TODAY)]);
    expectAllKept(namesOf(old), namesOf(today), "reference load operand --as-of value");
    const addresses = [...commandSettings(TODAY), ...documentedSettings(TODAY)].filter((name) =>
      name.endsWith("_BASE_URL"),
    );
    const env = {
      ...Object.fromEntries(addresses.map((name) => [name, inject("stack").outageUrl])),
      DATA_DIR: join(folder, "data"),
    };
    const withFlags = old.filter(({ flags }) => flags.length > 0);
    for (const complaint of await Promise.all(withFlags.map((form) => complaintAbout(TODAY, form, env))))
      expect(complaint).toContain(UNKNOWN_FLAG);
  });

  test("the command reads the settings that it read", () => {
    expectAllKept(commandSettings(release.root), commandSettings(TODAY), "DATA_DIR");
  });

  // Last, because it leaves both Workers without usable settings.
  test("the Worker reads the settings that it read, and requires no new one", async () => {
    const names = documentedSettings(release.root);
    const [old, today] = await Promise.all([
      workerSettings(oldStack, release.build, names),
      workerSettings(stack, {}, names),
    ]);
    expectAllKept(old.read, today.read, "SIGNUP_ENABLED");
    expect(today.required.filter((name) => !old.required.includes(name))).toEqual([]);
  });
});
