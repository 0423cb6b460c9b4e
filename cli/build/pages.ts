import { copyFile, mkdir, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { FILES, headersOf } from "../../src/console/files.ts";
import { packagePath } from "../paths.ts";

const COMPILED = ["app/console.tsx", "styles/console.css", "site/docs.ts", "styles/docs.css"];
const FROM_SITE = /\.(html|svg)$/;
const SWAGGER_UI = "swagger-ui-bundle.js";

/** Cloudflare's two files of rules: the headers of each path, and the file of a path that is not its name. */
function rules(): Record<string, string[]> {
  return {
    _headers: FILES.flatMap((file) => [
      file.path,
      ...Object.entries(headersOf(file)).map(([name, value]) => `  ${name}: ${value}`),
    ]),
    _redirects: FILES.filter(({ path, name }) => path !== `/${name}`).map(({ path, name }) => `${path} /${name} 200`),
  };
}

/** Writes the console and the API reference as static assets. */
export async function buildPages(folder: string): Promise<void> {
  const outdir = join(folder, "assets");
  await mkdir(outdir, { recursive: true });
  await Promise.all([
    build({
      absWorkingDir: packagePath("console"),
      entryPoints: COMPILED,
      entryNames: "[name]",
      outdir,
      bundle: true,
      minify: true,
      format: "esm",
      target: "es2022",
      // Said here, because esbuild ignores a tsconfig.json under node_modules.
      jsx: "automatic",
      jsxImportSource: "preact",
    }),
    copyFile(createRequire(import.meta.url).resolve(`swagger-ui-dist/${SWAGGER_UI}`), join(outdir, SWAGGER_UI)),
    ...FILES.filter(({ name }) => FROM_SITE.test(name)).map(({ name }) =>
      copyFile(packagePath(`console/site/${basename(name)}`), join(folder, name)),
    ),
    ...Object.entries(rules()).map(([name, lines]) => writeFile(join(folder, name), `${lines.join("\n")}\n`)),
  ]);
}
