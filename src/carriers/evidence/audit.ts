import { z } from "@hono/zod-openapi";
import { hashJson } from "../../platform/crypto.ts";
import { timestamp } from "../../values/fields.ts";

export const auditEntry = z.object({
  sequence: z.number().int(),
  at: timestamp,
  action: z.string(),
  actor: z.string(),
  details: z.record(z.string(), z.unknown()),
  previous_hash: z.string().nullable(),
  hash: z.string().openapi({ description: "SHA-256 of the entry's key-sorted JSON, without this field." }),
});

type AuditEntry = z.output<typeof auditEntry>;

export type Happening = Pick<AuditEntry, "at" | "action" | "actor" | "details">;

/** Each entry's hash covers the one before it, so none can be changed, moved or removed unnoticed. */
export function append(log: AuditEntry[], happening: Happening): AuditEntry[] {
  const entry = { sequence: log.length + 1, ...happening, previous_hash: log.at(-1)?.hash ?? null };
  return [...log, { ...entry, hash: hashJson(entry) }];
}
