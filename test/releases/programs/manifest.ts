import { existsSync } from "node:fs";
import { join } from "node:path";
import { manifestOf } from "../package.ts";

/** The names in package.json's `bin` and `exports`, with their conditions, that lead to a file. */
export function entryPoints(root) {
  const leaves = (target, name) => {
    if (typeof target === "string") return existsSync(join(root, target)) ? [name] : [];
    // A plain target is the same as a default one.
    return Object.entries(target ?? {}).flatMap(([key, next]) =>
      leaves(next, key === "default" ? name : `${name} ${key}`),
    );
  };
  const { bin, exports } = manifestOf(root);
  return [...leaves(bin, "bin"), ...leaves(exports, "exports")];
}
