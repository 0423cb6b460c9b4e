import { rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Command } from "../command.ts";
import { packagePath } from "../paths.ts";
import { layoutOf } from "./layout.ts";
import { buildModules, contentsModule, describeWorker } from "./modules.ts";
import { buildPages } from "./pages.ts";
import { CONTENTS_MODULE } from "./plugins.ts";

/** Writes to `folder` the very modules and static assets that a deploy uploads. */
export async function buildWorker(folder: string): Promise<void> {
  const { modules, assets } = layoutOf(folder);
  await Promise.all([modules, assets].map((half) => rm(half, { recursive: true, force: true })));
  const [{ contents, files }] = await Promise.all([
    describeWorker(folder),
    buildModules(folder, packagePath("src/worker.ts")),
    buildPages(assets),
  ]);
  await writeFile(join(modules, CONTENTS_MODULE), contentsModule(contents));
  for (const [name, text] of Object.entries(files)) await writeFile(join(assets, name), text);
}

export const buildCommand: Command = {
  usage: "build",
  summary: "Build the Worker and its pages into .wrangler/build, for wrangler. The other commands build by themselves.",
  async run(args) {
    parseArgs({ args });
    await buildWorker(resolve(".wrangler/build"));
  },
};
