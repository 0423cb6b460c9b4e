import { fileURLToPath } from "node:url";

/** A path inside the package, wherever it is installed. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url).href);
}
