import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, inject } from "vitest";
import { loadFiles, loadReference } from "../../cli/reference/load.ts";
import { connect } from "../../src/platform/db/client.ts";
import { textArray } from "../../src/platform/db/sql.ts";
import { SHIPPED } from "../../src/tariff/reference/names.ts";
import { tariffQueries, toTariff } from "../../src/tariff/reference/tariff.ts";
import { sharedPath } from "./shared.ts";

/** The folder of the full reference data, if there is one: `describe.skipIf(!fullReference)`. */
export const fullReference = sharedPath("data/reference");

/** Loads a folder or a file into a stack, which starts with the shipped sample. */
export function loadInto(stack, path, options = {}) {
  return loadReference(stack.databaseUrl, path, { report: () => {}, ...options });
}

/** Does what `migrate` would in a release that ships these programmes. */
export function shipProgrammes(stack, programmes) {
  const file = { name: "programmes.json", source: SHIPPED, bytes: Buffer.from(JSON.stringify(programmes)) };
  return loadFiles(stack.databaseUrl, [file], { report: () => {} });
}

/** Puts the full data in force before the tests of this `describe`, and leaves it there. */
export function useFullReference(stack) {
  beforeAll(() => loadInto(stack, fullReference), 120_000);
}

/** What the engine loads for these codes. */
export async function loadTariff(stack, codes) {
  const { db, load } = connect(stack.databaseUrl, stack.bridge.url);
  return toTariff(await load(tariffQueries(db, textArray(codes))));
}

/** A new folder that holds these files, given by name. */
export function folderOf(files) {
  const folder = mkdtempSync(join(inject("stack").folder, "reference-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
