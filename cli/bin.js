#!/usr/bin/env node
// wrangler needs a newer Node than many machines have, so an older one hands over to the Node in our dependencies.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

if (Number.parseInt(process.versions.node, 10) >= 24) {
  const { register } = await import("tsx/esm/api");
  register();
  await import("./main.ts");
} else {
  const require = createRequire(import.meta.url);
  const manifest = require.resolve("node/package.json");
  const node = join(dirname(manifest), require(manifest).bin.node);
  const child = spawn(node, process.argv.slice(1), { stdio: "inherit" });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"]))
    process.on(signal, () => child.kill(signal));
  child.on("exit", (code) => process.exit(code ?? 1));
  child.on("error", () => {
    console.error("Clearlane's own Node is not installed. Run `npm rebuild node`, or use Node 24 or later.");
    process.exit(1);
  });
}
