import { z } from "@hono/zod-openapi";
import type { MintedKey } from "../../platform/auth/keys.ts";
import { ACCOUNT_WIDE_SCOPES, SCOPES, scopesOf } from "../../platform/auth/scopes.ts";
import { ADAPTER_CHECKS } from "../../platform/auth/tables.ts";
import { list, recordId, text, timestamp } from "../../values/fields.ts";
import { rateLimitPerMinute } from "../schemas.ts";

export const scope = z.enum(SCOPES).openapi("Scope");

const LATEST_EXPIRY = Date.UTC(9999, 0);

export const expiry = z.iso
  .datetime({ offset: true, error: "Use a date and time with its zone, such as 2030-01-31T00:00:00Z." })
  .max(40)
  .transform((value) => new Date(value))
  .refine((date) => date.getTime() > Date.now(), "The expiry must be in the future.")
  .refine((date) => date.getTime() < LATEST_EXPIRY, "The expiry must be before the year 9999.");

export const keyRequest = z
  .object({
    name: text(100).default("API key"),
    scopes: list(scope, 1, 100).optional(),
    allowedAdapters: list(text(100), 0, 50)
      .nullish()
      .openapi({ description: "The upload adapters that the key may use. Null allows all." }),
    warehouseId: recordId
      .nullish()
      .openapi({ description: "The one warehouse whose exports it reaches. Null is all." }),
    rateLimitPerMinute: rateLimitPerMinute.nullish().openapi({
      description: "Lowers each of the account's rate limits to this, for this key. Null leaves them as they are.",
    }),
    expiresAt: expiry.nullish().openapi({ description: "Null means never." }),
  })
  .superRefine(({ scopes, warehouseId }, context) => {
    const wide = warehouseId && scopes?.find((each) => ACCOUNT_WIDE_SCOPES.includes(each));
    const message = `A key for one warehouse cannot have ${wide}, which acts on the whole account.`;
    if (wide) context.addIssue({ code: "custom", path: ["scopes"], message });
  });

export const keyResponse = z
  .object({
    id: z.string(),
    name: z.string(),
    prefix: z.string().openapi({ description: "The start of the key.", example: "cl_test_3f9a" }),
    status: z.enum(["active", "expired", "revoked"]),
    scopes: z.array(scope),
    allowedAdapters: z.array(z.string()).nullable(),
    adapterChecks: z.enum(ADAPTER_CHECKS).openapi({
      description: "The uploads on which allowedAdapters is checked. It is invoices for a key of the first release.",
    }),
    warehouseId: z.string().nullable(),
    rateLimitPerMinute: z.int().nullable(),
    expiresAt: timestamp.nullable(),
    revokedAt: timestamp.nullable(),
    replacedBy: z.string().nullable().openapi({ description: "The key that this one was rotated into." }),
    boundTo: z
      .string()
      .nullable()
      .openapi({ description: "The key whose token made this one. Revoking it revokes this one too." }),
    createdAt: timestamp,
  })
  .openapi("ApiKey");

export const issuedKey = z
  .object({ ...keyResponse.shape, apiKey: z.string().openapi({ description: "The key itself, shown only here." }) })
  .openapi("IssuedApiKey");

type KeyView = z.output<typeof keyResponse>;

export function statusOf({ revokedAt, expiresAt }: MintedKey["row"]): KeyView["status"] {
  if (revokedAt) return "revoked";
  return expiresAt && expiresAt.getTime() <= Date.now() ? "expired" : "active";
}

export function presentKey(row: MintedKey["row"]): KeyView {
  return {
    id: row.id,
    name: row.name,
    prefix: row.prefix,
    status: statusOf(row),
    scopes: [...scopesOf(row)],
    allowedAdapters: row.allowedAdapters,
    adapterChecks: row.adapterChecks,
    warehouseId: row.warehouseId,
    rateLimitPerMinute: row.rateLimitPerMinute,
    expiresAt: row.expiresAt?.toISOString() ?? null,
    revokedAt: row.revokedAt?.toISOString() ?? null,
    replacedBy: row.replacedBy,
    boundTo: row.boundTo,
    createdAt: row.createdAt.toISOString(),
  };
}

export function presentIssuedKey({ row, secret }: MintedKey): z.output<typeof issuedKey> {
  return { ...presentKey(row), apiKey: secret };
}
