import pg from "pg";
import { CliError } from "./command.ts";

/** Runs `work` on a direct connection, which unlike the Worker's can hold locks and long transactions. */
export async function withDatabase<Result>(url: string, work: (client: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 15_000 });
  // The running query reports a lost connection; unheard, the event would end the process.
  client.on("error", () => {});
  await client.connect().catch((error: Error) => {
    throw new CliError(`Cannot connect to the database at ${client.host}:${client.port}: ${error.message}`);
  });
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
