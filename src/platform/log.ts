import { databaseErrorOf } from "./db/errors.ts";

export type LogFields = Record<string, string | number | boolean | null | undefined>;

export interface Logger {
  info(event: string, fields?: LogFields): void;
  error(event: string, error: unknown, fields?: LogFields): void;
}

/** One JSON line per event. Callers pass ids and counts, never bodies, headers or URLs. */
export function createLogger(requestId: string): Logger {
  return {
    info: (event, fields) => console.log(JSON.stringify({ level: "info", event, requestId, ...fields })),
    error: (event, error, fields) =>
      console.error(JSON.stringify({ level: "error", event, requestId, ...fields, ...describe(error) })),
  };
}

function describe(error: unknown): LogFields {
  if (!(error instanceof Error)) return { error: typeof error };
  // drizzle's own message quotes the query's parameters, so only the driver's is logged.
  const cause = databaseErrorOf(error);
  const message = (cause ?? error).message.replace(/\b[a-z]+:\/\/\S+/gi, "[url]").slice(0, 500);
  const stack = error.stack?.split("\n").filter((line) => /^ {4}at .*:\d+\)?$/.test(line));
  return { error: `${error.name}: ${message}`, sqlState: cause?.code, stack: stack?.slice(0, 6).join("\n") };
}
