import { z } from "@hono/zod-openapi";
import { and, desc, eq, getTableColumns, isNull, or, type SQL, sql } from "drizzle-orm";
import { commit, mergeChanges } from "../../platform/commit.ts";
import { mustChange } from "../../platform/db/sql.ts";
import { endPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { dispatch } from "../../platform/outbox/dispatch.ts";
import { outbox } from "../../platform/outbox/tables.ts";
import { found } from "../../values/errors.ts";
import { idParams, recordId, text, timestamp } from "../../values/fields.ts";
import { notRetried, revive } from "./revive.ts";

const taskState = z.enum(["overdue", "repeated", "dead"]);

const STATES: Record<z.output<typeof taskState>, SQL> = {
  overdue: sql`(finished_at is null and run_at < now() - interval '5 minutes')`,
  repeated: sql`(finished_at is null and run_at >= now() - interval '5 minutes' and (attempts > 1 or last_error is not null))`,
  dead: sql`(finished_at is not null and last_error is not null and retried_at is null)`,
};

const { payload: _, ...columns } = getTableColumns(outbox);

const troubledTask = z
  .object({
    id: z.string(),
    kind: z.string(),
    state: taskState,
    accountId: z.string().nullable(),
    exportId: z.string().nullable(),
    attempts: z.int(),
    lastError: z.string().nullable(),
    runAt: timestamp.nullable().openapi({ description: "When it is due, or when its lease ends. Null if it is dead." }),
    diedAt: timestamp.nullable(),
    createdAt: timestamp,
  })
  .openapi("TroubledTask");

const operator = { tag: "Operator", access: "operator" } as const;

function isAfter(cursor: string): SQL {
  const [time, id] = cursor.split(".");
  return sql`(created_at, id) < (${new Date(Number(time)).toISOString()}::timestamptz, ${id})`;
}

export const listTasks = defineRoute({
  ...operator,
  id: "listTasks",
  method: "get",
  path: "/api/admin/tasks",
  summary: "List overdue, repeated and dead tasks",
  description:
    "A task is one piece of background work, such as a mail, and is dead when its retries have run out. The newest comes first. A dead task is listed for a week, or until it is retried.",
  query: pageQuery.extend({
    cursor: z
      .string()
      .regex(/^\d{1,13}\.[\w-]{1,100}$/, "Pass the nextCursor of the previous page.")
      .optional(),
    state: taskState.optional(),
    kind: text(100).optional(),
    accountId: recordId.optional(),
  }),
  response: pageOf(troubledTask),
  async handle({ db, query: { limit, cursor, state, kind, accountId } }) {
    const rows = await db
      .select({
        ...columns,
        exportId: sql<string | null>`payload ->> 'exportId'`,
        isOverdue: sql<boolean>`${STATES.overdue}`,
      })
      .from(outbox)
      .where(
        and(
          state ? STATES[state] : or(...Object.values(STATES)),
          kind ? eq(outbox.kind, kind) : undefined,
          accountId ? eq(outbox.accountId, accountId) : undefined,
          cursor ? isAfter(cursor) : undefined,
        ),
      )
      .orderBy(desc(outbox.createdAt), desc(outbox.id))
      .limit(limit + 1);
    const { rows: shown, last } = endPage(rows, limit);
    const data = shown.map(
      (row): z.output<typeof troubledTask> => ({
        id: row.id,
        kind: row.kind,
        state: row.finishedAt ? "dead" : row.isOverdue ? "overdue" : "repeated",
        accountId: row.accountId,
        exportId: row.exportId,
        attempts: row.attempts,
        lastError: row.lastError,
        runAt: row.finishedAt ? null : row.runAt.toISOString(),
        diedAt: row.finishedAt?.toISOString() ?? null,
        createdAt: row.createdAt.toISOString(),
      }),
    );
    return { body: { data, nextCursor: last ? `${last.createdAt.getTime()}.${last.id}` : null } };
  },
});

const holdsLease = sql<boolean>`(attempts > reported_attempts and run_at > now())`;

export const retryTask = defineRoute({
  ...operator,
  id: "retryTask",
  method: "post",
  path: "/api/admin/tasks/{id}/retry",
  summary: "Run a waiting task now, or start a dead one again",
  description:
    "This cannot mail a broker twice. A mail that may already have gone out is repeated only with its first idempotency key, so the mail provider sends it once.",
  params: idParams,
  statuses: [202],
  response: z.object({ id: z.string(), retried: z.literal(true) }),
  errors: [409, 429],
  async handle(context) {
    const { db, params } = context;
    const isTask = eq(outbox.id, params.id);
    const rows = await db
      .select({ ...getTableColumns(outbox), isRunning: holdsLease })
      .from(outbox)
      .where(isTask);
    const task = found(rows, "Task");
    const body = { id: task.id, retried: true as const };
    if (!task.finishedAt) {
      if (task.isRunning) throw notRetried("The task is running. If that run has died, the cron starts the next.");
      const isWaiting = and(isTask, isNull(outbox.finishedAt), sql`not ${holdsLease}`);
      const makeDue = db.update(outbox).set({ runAt: sql`now()` }).where(isWaiting);
      await commit(context, null, { writes: [mustChange(db, "task waits", makeDue)] });
      await dispatch(context, [task]);
      return { body };
    }
    if (task.lastError === null) throw notRetried("The task succeeded.");
    if (task.retriedAt) throw notRetried("The task has already been retried.");
    const once = db
      .update(outbox)
      .set({ retriedAt: sql`now()` })
      .where(and(isTask, isNull(outbox.retriedAt)));
    const revival = await revive(context, task);
    await commit(context, task.accountId, mergeChanges({ writes: [mustChange(db, "task retried", once)] }, revival));
    return { body };
  },
});
