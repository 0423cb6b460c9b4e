import { sql } from "drizzle-orm";
import { Hono } from "hono";
import { type Connection, connect } from "../../src/platform/db/client.ts";

type Env = { Bindings: { DATABASE_URL: string; DATABASE_HTTP_URL: string } };

let connection: Connection | undefined;

/** The least that a route on this stack can do with a given number of round trips. */
export default new Hono<Env>().all("/:trips", async (c) => {
  connection ??= connect(c.env.DATABASE_URL, c.env.DATABASE_HTTP_URL);
  if (c.req.method === "POST") await c.req.json();
  for (let trip = Number(c.req.param("trips")); trip > 0; trip--) await connection.db.execute(sql`select 1`);
  return c.json({ ok: true });
});
