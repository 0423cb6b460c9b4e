import { globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { manifestOf } from "../package.ts";

const namesIn = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))];

/** The environment variables that the command's source reads by name. */
export function commandSettings(root) {
  const folder = join(root, dirname(manifestOf(root).bin.clearlane));
  const source = globSync("**/*.{ts,js}", { cwd: folder }).map((file) => readFileSync(join(folder, file), "utf8"));
  return namesIn(source.join("\n"), /[eE]nv(?:\.|\("|\[")([A-Z][A-Z0-9_]+)/g);
}

/** Every name in a release's page on configuration, of which the Worker reads some. */
export function documentedSettings(root) {
  return namesIn(readFileSync(join(root, "docs/configuration.md"), "utf8"), /`([A-Z][A-Z0-9_]+)`/g);
}

/** A Worker that cannot use its settings does nothing but name them. */
async function unusableSettings(stack, build, vars) {
  await stack.restartWorker({ ...build, vars });
  const { details } = await (await fetch(`${stack.url}/api/system/health`)).json();
  return details.setting.split(", ");
}

/** Which of `names` a Worker reads, and which settings it cannot do without. It leaves the stack unusable. */
export async function workerSettings(stack, build, names) {
  return {
    read: await unusableSettings(stack, build, Object.fromEntries(names.map((name) => [name, ""]))),
    required: await unusableSettings(stack, build, {}),
  };
}
