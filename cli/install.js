// Runs before `npm start` and `npm test`, on whatever Node the machine has, so it uses no dependency.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../", import.meta.url).href);

/** @param {string} folder */
function readManifest(folder) {
  const file = join(root, folder, "package.json");
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

const { dependencies, devDependencies } = readManifest("");
// Versions are pinned exactly. npm writes its hidden lock file last, so an interrupted install lacks it.
const installed =
  existsSync(join(root, "node_modules/.package-lock.json")) &&
  Object.entries({ ...dependencies, ...devDependencies }).every(
    ([name, version]) => readManifest(`node_modules/${name}/`)?.version === version,
  );

if (!installed) {
  console.log("Installing dependencies…");
  // The engine warnings are about the machine's Node, which only runs this script.
  const { status } = spawnSync("npm ci --include=dev --loglevel=error", { cwd: root, stdio: "inherit", shell: true });
  process.exit(status ?? 1);
}
