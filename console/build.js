// wrangler runs this before each bundle of the Worker. It is JavaScript, so that any Node on the PATH can run it.
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL(".", import.meta.url).href);
const dist = join(root, "dist");

/**
 * The Worker imports a .txt file as text. The rename keeps a bundle that is built at the same time from reading half.
 * @param {string} path
 * @param {Uint8Array} contents
 */
async function publish(path, contents) {
  const target = join(dist, `${basename(path)}.txt`);
  const draft = `${target}.${crypto.randomUUID()}`;
  await writeFile(draft, contents);
  await rename(draft, target);
}

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: ["app/console.tsx", "styles/console.css", "site/docs.ts", "styles/docs.css"],
  outdir: dist,
  write: false,
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  // Said here, because esbuild ignores a tsconfig.json under node_modules.
  jsx: "automatic",
  jsxImportSource: "preact",
});
const copied = [
  join(root, "site/icon.svg"),
  fileURLToPath(import.meta.resolve("swagger-ui-dist/swagger-ui-bundle.js")),
];

await mkdir(dist, { recursive: true });
for (const { path, contents } of outputFiles) await publish(path, contents);
for (const path of copied) await publish(path, await readFile(path));
