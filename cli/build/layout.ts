import { join } from "node:path";

/** Where a build keeps its two halves. */
export function layoutOf(folder: string): Record<"modules" | "assets", string> {
  return { modules: join(folder, "modules"), assets: join(folder, "assets") };
}

export const MAIN_MODULE = "worker.js";

/** The files that the source may import beside code and JSON: as a string, or as an ArrayBuffer. */
export const FILE_TYPES: Record<string, "Text" | "Data"> = { ".txt": "Text", ".bin": "Data", ".ttf": "Data" };

/** How wrangler uploads the build in `folder`. wrangler.toml says the same of its own folder. */
export function uploadSettings(folder: string): object {
  const { modules, assets } = layoutOf(folder);
  const types = Object.entries({ ".js": "ESModule", ...FILE_TYPES });
  return {
    main: join(modules, MAIN_MODULE),
    no_bundle: true,
    rules: types.map(([extension, type]) => ({ type, globs: [`*${extension}`], fallthrough: true })),
    assets: {
      directory: assets,
      binding: "ASSETS",
      html_handling: "none",
      run_worker_first: ["/*", "!/", "!/docs", "!/assets/*"],
    },
  };
}
