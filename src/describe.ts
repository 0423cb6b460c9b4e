import { describeTools } from "./agents/describe-tools.ts";
import { listOperations } from "./agents/llms.ts";
import { modules, product } from "./app.ts";
import type { BuiltFile } from "./platform/assets.ts";
import { type Contents, readContents } from "./platform/contents.ts";
import { loadAll } from "./platform/module.ts";
import { apiReference } from "./system/api-reference.ts";
import { systemModule } from "./system/module.ts";

export interface Description {
  contents: Contents;
  files: Record<BuiltFile, string>;
}

/** All that takes every route to know. The build runs this once, in Node, and it is not deployed. */
export default async function describe(): Promise<Description> {
  const contents = await readContents(modules);
  const routes = await loadAll(product.routes);
  return {
    contents,
    files: {
      "openapi.json": JSON.stringify(apiReference([...routes, ...(await loadAll(systemModule.routes))])),
      "operations.txt": listOperations(routes),
      "tools.json": JSON.stringify(describeTools(routes)),
    },
  };
}
