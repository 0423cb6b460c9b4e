import { sql } from "drizzle-orm";
import type { Statement } from "../platform/db/client.ts";
import { jsonb, textArray } from "../platform/db/sql.ts";
import type { JobContext } from "./run.ts";

type Job = Pick<JobContext<unknown>, "db" | "accountId" | "id">;

/** Keeps something of a row for other rows, also if that row is skipped. A row leaves one note under a key. */
export type LeaveNote = (key: string, data: unknown) => void;

const NOTES_PER_STEP = 2000;
const CHARS_PER_STEP = 2_000_000;

/**
 * Notes that rows leave for each other, however far apart they are. They are staged under negative row numbers, which
 * the import passes over. A job that restarts reads from the top and leaves them again, so they need no cursor.
 */
export class Margin {
  private notes: { key: string; row: number; data: unknown }[] = [];
  private chars = 0;

  constructor(private readonly job: Job) {}

  add(row: number, key: string, data: unknown): void {
    this.notes.push({ key, row: -row, data });
    this.chars += JSON.stringify(data).length;
  }

  get isEmpty(): boolean {
    return this.notes.length === 0;
  }

  get isFull(): boolean {
    return this.notes.length >= NOTES_PER_STEP || this.chars >= CHARS_PER_STEP;
  }

  flush(): Statement {
    const { db, accountId, id } = this.job;
    this.chars = 0;
    return db.execute(sql`
      insert into staged_rows (account_id, job_id, key, "row", data)
      select ${accountId}, ${id}, given.*
      from jsonb_to_recordset(${jsonb(this.notes.splice(0))}) as given (key text, "row" int, data jsonb)
      on conflict do nothing`);
  }
}

/** By key, the first note that was left under it or, of `rows`, the last row that was staged under it. */
export async function findStaged<Data>(job: Job, kind: "notes" | "rows", keys: string[]): Promise<Map<string, Data>> {
  if (keys.length === 0) return new Map();
  const { rows } = await job.db.execute<{ key: string; data: Data }>(sql`
    select wanted.key, found.data from unnest(${textArray([...new Set(keys)])}) as wanted (key),
    lateral (select data from staged_rows
      where account_id = ${job.accountId} and job_id = ${job.id} and key = wanted.key
        and ${kind === "notes" ? sql`"row" < 0` : sql`"row" > 0`}
      order by "row" desc limit 1) as found`);
  return new Map(rows.map(({ key, data }) => [key, data]));
}
