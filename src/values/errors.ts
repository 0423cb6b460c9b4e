export type ErrorStatus = 400 | 401 | 403 | 404 | 405 | 409 | 410 | 413 | 415 | 422 | 429 | 500 | 502 | 503;

export interface ErrorExtras {
  field?: string;
  details?: Record<string, unknown>;
  retryAfterSeconds?: number;
}

/** The one error that domain code throws. Its message is for users; each dialect renders it in its own envelope. */
export class AppError extends Error {
  constructor(
    readonly status: ErrorStatus,
    readonly code: string,
    message: string,
    readonly extras: ErrorExtras = {},
  ) {
    super(message);
  }
}

export interface Issue {
  path: string;
  message: string;
  code: string;
}

export const MAX_LISTED_ISSUES = 20;

export function validationError(issues: Issue[], issueCount = issues.length): AppError {
  const [first] = issues;
  const cause = first ? ` ${first.path || "Body"}: ${first.message}` : "";
  return new AppError(400, "VALIDATION_ERROR", `Request validation failed.${cause}`, {
    field: first?.path || undefined,
    details: { issues: issues.slice(0, MAX_LISTED_ISSUES), issueCount },
  });
}

export function invalidField(path: string, message: string, code = "custom"): AppError {
  return validationError([{ path, message, code }]);
}

export function notFound(what: string): AppError {
  return new AppError(404, "NOT_FOUND", `${what} not found.`);
}

/** The record's state forbids the action, in RGL8R's words. */
export function actionNotAllowed(message: string, details?: Record<string, unknown>): AppError {
  return new AppError(409, "ACTION_NOT_ALLOWED", message, { details });
}

/** The first row of a lookup, or a 404 that names what was looked for. */
export function found<Row>(rows: readonly Row[], what: string): Row {
  const [row] = rows;
  if (row === undefined) throw notFound(what);
  return row;
}
