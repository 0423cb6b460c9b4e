import { AppError, invalidField } from "../../values/errors.ts";

export const MAX_KEY_LENGTH = 255;

/** The header wins over the body. The IETF draft quotes the header's value and most clients do not; both are read. */
export function presentedKey(request: Request, body: unknown): string | undefined {
  const header = request.headers.get("idempotency-key")?.replace(/^"(.*)"$/, "$1");
  if (header) return header;
  const inBody = typeof body === "object" && body !== null && "idempotencyKey" in body && body.idempotencyKey;
  return typeof inBody === "string" && inBody !== "" ? inBody : undefined;
}

/** A dry run stores nothing, so its key stays free for the real request. */
export function isDryRun(body: unknown): boolean {
  return typeof body === "object" && body !== null && "dryRun" in body && body.dryRun === true;
}

export function checkKey(key: string | undefined, required: boolean): void {
  if (key === undefined && required) {
    throw new AppError(400, "MISSING_IDEMPOTENCY_KEY", "This route needs an Idempotency-Key header.");
  }
  if (key !== undefined && key.length > MAX_KEY_LENGTH) {
    throw invalidField("Idempotency-Key", `A key is limited to ${MAX_KEY_LENGTH} characters.`, "too_big");
  }
}
