import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { uploadSettings } from "../../cli/build/layout.ts";
import { placementNear } from "../../cli/deploy/placement.ts";
import { productionProblems } from "../../cli/deploy/settings.ts";
import { bucketsOf, previewConfig, productionConfig, queuesOf } from "../../cli/deploy/worker-config.ts";
import { packagePath } from "../../cli/paths.ts";
import { readWranglerConfig } from "../../cli/wrangler-config.ts";

const production = productionConfig();
const namesOf = (config) => [config.name, ...queuesOf(config), ...bucketsOf(config)];
const neonUrl = (host) => `postgresql://owner:word@${host}.neon.tech/neondb?sslmode=require`;

test("any branches get valid names that are neither each other's nor production's", () => {
  const awkward = ["main", "dead", "a/b", "a-b", "A-B", "é", "-", `${"x".repeat(200)}1`, `${"x".repeat(200)}2`];
  const branches = fc.uniqueArray(fc.string({ unit: "grapheme", minLength: 1, maxLength: 80 }));
  const property = fc.property(branches, (list) => {
    const previews = list.map((branch) => previewConfig(production, branch));
    const names = [production, ...previews].flatMap(namesOf);
    expect(new Set(names).size).toBe(names.length);
    for (const name of names) expect(name).toMatch(/^[a-z][a-z0-9-]{1,61}[a-z0-9]$/);
    for (const preview of previews) {
      const dead = queuesOf(preview).filter((queue) => queue.endsWith("-dead"));
      expect([...new Set(preview.queues.consumers.flatMap((each) => each.dead_letter_queue ?? []))]).toEqual(dead);
    }
  });
  fc.assert(property, { seed: 1, examples: [[awkward]] });
});

test("wrangler, when it is run by hand, uploads a build as the deploy command does", () => {
  expect(production).toMatchObject(uploadSettings(".wrangler/build"));
});

test("a preview takes neither production's routes nor its variables", () => {
  const preview = previewConfig({ ...production, routes: ["api.clearlane.example/*"], vars: { MAIL_FROM: "x" } }, "a");
  expect(JSON.stringify(preview)).not.toMatch(/clearlane\.example|MAIL_FROM/);
});

test("neither production nor a preview keeps old versions public, or logs its invocations", () => {
  const { preview_urls: _, ...rest } = readWranglerConfig();
  const fromRelease = productionConfig({ ...rest, observability: { enabled: true } });
  for (const config of [readWranglerConfig(), production, fromRelease, previewConfig(fromRelease, "a")]) {
    expect(config).toMatchObject({
      preview_urls: false,
      observability: { redact_query_string: true, logs: { enabled: true, invocation_logs: false } },
    });
  }
});

test("an operator's own choice of previews and logs stands", () => {
  const chosen = { preview_urls: true, observability: { enabled: false, logs: { enabled: false } } };
  expect(productionConfig({ ...readWranglerConfig(), ...chosen })).toMatchObject(chosen);
});

test.each([
  ["ep-a-1-pooler.c-2.us-east-2.aws", "aws:us-east-2", "enam"],
  ["ep-a-1.eu-central-1.aws", "aws:eu-central-1", "weur"],
  ["ep-a-1.westus3.azure", "azure:westus3", "wnam"],
  ["ep-a-1.gwc.azure", "azure:germanywestcentral", "weur"],
])("a database at %s places the Worker in %s", (host, region, bucket) => {
  expect(placementNear(neonUrl(host))).toEqual({ worker: { region }, bucket });
});

test.each([
  [{}, []],
  [{ WEBHOOKS_ALLOW_LOOPBACK: "true" }, ["WEBHOOKS_ALLOW_LOOPBACK"]],
  [{ RESEND_API_KEY: "re_1" }, ["MAIL_FROM"]],
  [{ ADMIN_TOKEN: "admin" }, ["ADMIN_TOKEN"]],
  [{ PUBLIC_URL: "http://localhost:3000" }, ["PUBLIC_URL"]],
  [{ DATABASE_URL: "postgres://localhost/clearlane" }, ["Neon"]],
])("the settings %j have the problems %j", (settings, named) => {
  const given = { DATABASE_URL: neonUrl("ep-a-1.us-east-2.aws"), ...settings };
  expect(productionProblems(given, ["APP_SECRET", "ADMIN_TOKEN"])).toEqual(
    named.map((name) => expect.stringContaining(name)),
  );
});

test("no workflow writes an expression, such as a branch's name, into a script", () => {
  const folder = packagePath(".github/workflows");
  const jobs = readdirSync(folder).flatMap((file) =>
    Object.values(parse(readFileSync(`${folder}/${file}`, "utf8")).jobs),
  );
  const scripts = jobs.flatMap((job) => job.steps ?? []).flatMap((step) => step.run ?? []);
  expect(scripts.filter((script) => script.includes('-- "$BRANCH"'))).toHaveLength(2);
  expect(scripts.filter((script) => script.includes("${{"))).toEqual([]);
});
