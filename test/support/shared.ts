import { existsSync } from "node:fs";
import { join } from "node:path";

/**
 * A file among the published contracts and public data, which are not ours to ship. SHARED_DIR names their folder.
 * Without it this gives undefined, and the test skips: `describe.skipIf(!path)`.
 */
export function sharedPath(relative) {
  const path = process.env.SHARED_DIR && join(process.env.SHARED_DIR, relative);
  return path && existsSync(path) ? path : undefined;
}
