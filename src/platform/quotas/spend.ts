import { type SQL, sql } from "drizzle-orm";
import { AppError } from "../../values/errors.ts";
import { DAY_MS } from "../../values/time.ts";
import type { Database, Statement } from "../db/client.ts";
import { databaseErrorOf } from "../db/errors.ts";
import { callFunction } from "../db/sql.ts";

/** Raised by the `spend_mails` SQL function. */
const OVER_QUOTA = "CL002";

export function secondsToRenewal(): number {
  return Math.ceil((DAY_MS - (Date.now() % DAY_MS)) / 1000);
}

export class MailQuotaError extends AppError {
  constructor({ limit, used, needed }: Record<"limit" | "used" | "needed", number>) {
    const retryAfterSeconds = secondsToRenewal();
    super(
      429,
      "QUOTA_EXCEEDED",
      `This account has used ${used} of its ${limit} mails for today, and this takes ${needed}. Nothing was sent. Try again after midnight UTC, or ask the operator for a higher quota.`,
      { retryAfterSeconds, details: { quota: "mailsPerDay", limit, used, needed, retryAfterSeconds } },
    );
  }
}

/** The error of a batch in the user's words, if `spendMails` aborted it. */
export function explainQuota(error: unknown): unknown {
  const cause = databaseErrorOf(error);
  return cause?.code === OVER_QUOTA ? new MailQuotaError(JSON.parse(cause.message)) : error;
}

/**
 * Counts mails in the commit that queues them, which fails with a `MailQuotaError` if they do not fit. `refs` is a
 * text array that names them, and a name counts once.
 */
export function spendMails(db: Database, accountId: string, refs: SQL, { mayExceed = false } = {}): Statement {
  return db.execute(sql`select spend_mails(${accountId}, ${refs}, ${mayExceed})`);
}

/** Counts up to `wanted` calls to the model, and tells how many may be made. */
export async function spendModelCalls(db: Database, accountId: string, wanted: number): Promise<number> {
  return (await callFunction<number>(db, "spend_model_calls", [accountId, wanted])) ?? 0;
}
