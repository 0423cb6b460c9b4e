import type { z } from "zod";
import { AppError, validationError } from "../../values/errors.ts";
import { checkStorable } from "./json-body.ts";

/** Parses `value`, or throws the validation error that names each wrong field. */
export function validate<Value>(schema: z.ZodType<Value>, value: unknown): Value {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw validationError(
    parsed.error.issues.map(({ path, message, code }) => ({ path: path.join("."), message, code })),
  );
}

/** Path or query parameters. */
export function readParameters(schema: z.ZodType | undefined, values: Record<string, string>): unknown {
  if (!schema) return undefined;
  checkStorable(values);
  return validate(schema, values);
}

/** A repeated query parameter reads like a comma-separated list. */
export function queryOf(request: Request): Record<string, string> {
  if (!request.url.includes("?")) return {};
  const search = new URL(request.url).searchParams;
  return Object.fromEntries([...search.keys()].map((name) => [name, search.getAll(name).join(",")]));
}

/** An empty body is read as `{}` where every field is optional. */
export function readBody(schema: z.ZodType | undefined, json: unknown): unknown {
  if (!schema) return undefined;
  if (json !== undefined) return validate(schema, json);
  const empty = schema.safeParse({});
  if (!empty.success) throw new AppError(400, "INVALID_REQUEST", "Request body must be valid JSON; it is empty.");
  return empty.data;
}

export function checkAccountScope(json: unknown, accountId: string): void {
  const claimed = typeof json === "object" && json !== null && "accountId" in json && json.accountId;
  if (typeof claimed !== "string" || claimed.trim() === "" || claimed.trim() === accountId) return;
  throw new AppError(403, "INVALID_ACCOUNT_SCOPE", "Payload accountId does not match API key scope.", {
    details: { apiKeyAccountId: accountId, payloadAccountId: claimed.slice(0, 100) },
  });
}
