import { randomUUID } from "node:crypto";
import { inject } from "vitest";
import { withDatabase } from "../../cli/database.ts";
import { checkOut } from "../releases/checkout.ts";
import { clearlane } from "../releases/package.ts";

/** For a hook that calls `prepareRelease`, which may have to install the release's dependencies. */
export const FIRST_BUILD_TIMEOUT_MS = 900_000;

/** A built release, with the `databaseUrl` of a new database that its own `migrate` has prepared. */
export function prepareRelease(commit) {
  const { postgresUrl } = inject("stack");
  const urlOf = (name) => postgresUrl.replace(/postgres$/, name);
  const [template, copy] = [`release_${commit}`, `test_${randomUUID().replaceAll("-", "")}`];
  return withDatabase(postgresUrl, async (client) => {
    // Test files run side by side. The first does the work, and the others wait for it.
    await client.query("select pg_advisory_lock(hashtext($1))", [template]);
    const release = await checkOut(commit);
    if ((await client.query("select from pg_database where datname = $1", [template])).rowCount === 0) {
      await client.query(`create database ${copy}`);
      await clearlane(release.root, ["migrate"], { DATABASE_URL: urlOf(copy) });
      await client.query(`create database ${template} template ${copy}`);
    } else await client.query(`create database ${copy} template ${template}`);
    return { ...release, databaseUrl: urlOf(copy) };
  });
}
