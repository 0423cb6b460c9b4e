import { drizzle } from "drizzle-orm/node-postgres";
import { migrate as applyMigrations } from "drizzle-orm/node-postgres/migrator";
import { type Command, requireEnv } from "./command.ts";
import { withDatabase } from "./database.ts";
import { packagePath } from "./paths.ts";
import { loadShippedData } from "./reference/load.ts";

/** Applies the missing migrations in one transaction, and then supplies the reference data that is missing. */
export async function migrate(databaseUrl: string): Promise<void> {
  // The lock needs a session of its own, which Neon's pooler does not give.
  await withDatabase(databaseUrl.replace(/-pooler(?=\.[^@]*$)/, ""), async (client) => {
    await client.query("select pg_advisory_lock(hashtext('clearlane migrations'))");
    await applyMigrations(drizzle(client), { migrationsFolder: packagePath("drizzle") });
  });
  await loadShippedData(databaseUrl);
}

export const migrateCommand: Command = {
  usage: "migrate",
  summary: "Bring the database at DATABASE_URL up to this version.",
  async run() {
    await migrate(requireEnv("DATABASE_URL"));
    console.log("The database is up to date.");
  },
};
