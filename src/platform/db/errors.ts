import { NeonDbError } from "@neondatabase/serverless";

/** Raised by the `guard` SQL function. */
const GUARD_FAILED = "CL001";
const UNIQUE_VIOLATION = "23505";
const FOREIGN_KEY_VIOLATION = "23503";
const DEADLOCK = "40P01";

/** A single query wraps the driver's error; a batch does not. */
export function databaseErrorOf(error: unknown): NeonDbError | undefined {
  if (error instanceof NeonDbError) return error;
  return error instanceof Error && error.cause instanceof NeonDbError ? error.cause : undefined;
}

/** For an answer that was cut short or timed out. It is what the driver throws if a fetch fails, and so an outage. */
export function brokeOff(cause: unknown): NeonDbError {
  return new NeonDbError(`The database's answer broke off (${cause instanceof Error ? cause.name : "unknown"}).`);
}

/** The name of the guard that aborted a batch, if one did. */
export function failedGuard(error: unknown): string | undefined {
  const cause = databaseErrorOf(error);
  return cause?.code === GUARD_FAILED ? cause.message : undefined;
}

/** The batch rolled back because another one got there first. */
export function isLostRace(error: unknown): boolean {
  const code = databaseErrorOf(error)?.code;
  return [GUARD_FAILED, UNIQUE_VIOLATION, FOREIGN_KEY_VIOLATION, DEADLOCK].includes(code ?? "");
}

/** Neon refused a request (413) or an answer (507) for its size, and would do so again. */
export function isTooLarge(error: unknown): boolean {
  return /^Server error \(HTTP status (413|507)\)/.test(databaseErrorOf(error)?.message ?? "");
}

/** No answer from Postgres, or one about connections, resources or a shutdown. */
export function isOutage(error: unknown): boolean {
  const cause = databaseErrorOf(error);
  return cause !== undefined && !isTooLarge(cause) && (!cause.code || /^(08|53|57P)/.test(cause.code));
}

/** The database itself ended the transaction, so nothing of it was stored. */
export function wasRolledBack(error: unknown): boolean {
  return databaseErrorOf(error) !== undefined && !isOutage(error);
}
