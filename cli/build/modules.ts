import { once } from "node:events";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { type BuildOptions, build, type Loader, type Metafile } from "esbuild";
import type { Description } from "../../src/describe.ts";
import type { Contents } from "../../src/platform/contents.ts";
import { packagePath } from "../paths.ts";
import { FILE_TYPES, layoutOf } from "./layout.ts";
import { builtContents, leanNeon, leanZod, nodeModules, parsedJson } from "./plugins.ts";

const FOR_WORKERD: BuildOptions = {
  absWorkingDir: packagePath(""),
  bundle: true,
  format: "esm",
  target: "es2024",
  conditions: ["workerd", "worker", "browser"],
  define: { "process.env.NODE_ENV": '"production"' },
  // So that an installed package, whose tsconfig.json esbuild ignores, builds the same code.
  tsconfigRaw: {},
};

function loaders(loaderOf: (type: "Text" | "Data") => Loader): Record<string, Loader> {
  return Object.fromEntries(Object.entries(FILE_TYPES).map(([extension, type]) => [extension, loaderOf(type)]));
}

export const contentsModule = (contents: Contents): string => `export const contents = ${JSON.stringify(contents)};`;

/** Splits a Worker at each `import()`. workerd compiles a module only when it is first imported. */
export async function buildModules(folder: string, entry: string): Promise<Metafile> {
  const { metafile } = await build({
    ...FOR_WORKERD,
    entryPoints: { worker: entry },
    outdir: layoutOf(folder).modules,
    splitting: true,
    // Names stay, and lines stay short, for the stacks in the log.
    minifyWhitespace: true,
    lineLimit: 200,
    metafile: true,
    loader: loaders(() => "copy"),
    plugins: [nodeModules, parsedJson, leanZod, leanNeon, builtContents()],
  });
  return metafile;
}

/** Runs src/describe.ts, in a thread so that the whole product does not stay in this process's memory. */
export async function describeWorker(folder: string): Promise<Description> {
  const outfile = join(folder, "describe.mjs");
  await build({
    ...FOR_WORKERD,
    stdin: {
      contents: `
        import { parentPort } from "node:worker_threads";
        import describe from "./src/describe.ts";
        parentPort.postMessage(await describe());`,
      resolveDir: packagePath(""),
    },
    outfile,
    loader: loaders((type) => (type === "Text" ? "text" : "binary")),
    plugins: [nodeModules, builtContents(contentsModule({ routes: [], tasks: [] }))],
  });
  const [description] = await once(new Worker(outfile, { execArgv: [] }), "message").finally(() => rm(outfile));
  return description;
}
