import { readFile } from "node:fs/promises";
import { builtinModules } from "node:module";
import type { Plugin } from "esbuild";
import { packagePath } from "../paths.ts";

const BUILT_IN = new RegExp(`^(node:.*|${builtinModules.join("|")})$`);

/** workerd has Node's modules, but no `require` in an ES module, so a CommonJS package gets them through an import. */
export const nodeModules: Plugin = {
  name: "node-modules",
  setup(build) {
    build.onResolve({ filter: BUILT_IN }, ({ path, kind }) => {
      const name = path.replace(/^(node:)?/, "node:");
      return kind === "require-call"
        ? { path: name, namespace: "required" }
        : { path: name, external: true, sideEffects: false };
    });
    build.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({
      contents: `import builtIn from "${path}"; module.exports = builtIn;`,
    }));
  },
};

/** V8 reads JSON much faster than the same data written as code. */
export const parsedJson: Plugin = {
  name: "parsed-json",
  setup(build) {
    build.onLoad({ filter: /\.json$/ }, async ({ path, with: attributes }) => {
      if (attributes.type !== "json") return undefined;
      const compact = JSON.stringify(JSON.parse(await readFile(path, "utf8")));
      return { contents: `export default /* @__PURE__ */ JSON.parse(${JSON.stringify(compact)});` };
    });
  },
};

/**
 * The `z` of `@hono/zod-openapi` is zod's, with `.openapi()` added as a side effect. esbuild orders chunks only by the
 * names that they use, so here `z` is a name of the module that has the effect. Half of zod's code is its messages in
 * other languages, which nothing turns on.
 */
export const leanZod: Plugin = {
  name: "lean-zod",
  setup(build) {
    build.onResolve({ filter: /^@hono\/zod-openapi$/ }, ({ path }) => ({ path, namespace: "zod" }));
    build.onLoad({ filter: /./, namespace: "zod" }, () => ({
      contents: `
        import { extendZodWithOpenApi } from "@asteasolutions/zod-to-openapi";
        import { z as plain } from "zod";
        extendZodWithOpenApi(plain);
        export const z = plain;`,
      resolveDir: packagePath(""),
    }));
    build.onLoad({ filter: /[\\/]zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: 'export { default as en } from "./en.js";',
    }));
  },
};

/**
 * Neon's driver reads `process.stderr` as it loads, for warnings about a .pgpass file, which a query over HTTP never
 * opens. That one read makes workerd load all of Node's streams.
 */
export const leanNeon: Plugin = {
  name: "lean-neon",
  setup(build) {
    build.onLoad({ filter: /@neondatabase[\\/]serverless[\\/]index\.mjs$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(/=\w+\.stderr,/, "=undefined,"),
    }));
  },
};

export const CONTENTS_MODULE = "built-contents.js";

/** The module that src/built-contents.d.ts declares. Without `source`, it is left as an import of a file beside the rest. */
export function builtContents(source?: string): Plugin {
  return {
    name: "built-contents",
    setup(build) {
      build.onResolve({ filter: /\/built-contents\.js$/ }, () =>
        source ? { path: CONTENTS_MODULE, namespace: "contents" } : { path: `./${CONTENTS_MODULE}`, external: true },
      );
      build.onLoad({ filter: /./, namespace: "contents" }, () => ({ contents: source }));
    },
  };
}
