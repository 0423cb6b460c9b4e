import { z } from "@hono/zod-openapi";
import { eq } from "drizzle-orm";
import { requireWarehouse } from "../../platform/auth/permissions.ts";
import { fetchHeavyPage, pageOf, pageQuery } from "../../platform/http/paging.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { capturedEmails } from "../../platform/mail/tables.ts";
import { timestamp } from "../../values/fields.ts";

const capturedEmail = z
  .object({
    id: z.string(),
    to: z.string(),
    replyTo: z.string().nullable(),
    subject: z.string(),
    text: z.string(),
    attachments: z.array(z.object({ filename: z.string(), sizeBytes: z.int() })),
    createdAt: timestamp,
  })
  .openapi("CapturedEmail");

export const listSandboxEmails = defineRoute({
  id: "listSandboxEmails",
  method: "get",
  path: "/api/sandbox/emails",
  tag: "Sandboxes",
  summary: "List the mail that this sandbox would have sent",
  description: "A live account's mail is sent, so its list is empty.",
  access: "exports:read",
  query: pageQuery,
  response: pageOf(capturedEmail),
  async handle(context) {
    const { db, account, key, query } = context;
    // The mailbox has every warehouse's mail.
    requireWarehouse({ key }, undefined);
    const rows = db.select().from(capturedEmails).$dynamic();
    const body = await fetchHeavyPage(
      context,
      rows,
      capturedEmails.seq,
      eq(capturedEmails.accountId, account.id),
      query,
      (row) => {
        const { id, to, replyTo, subject, text, attachments, createdAt } = row;
        return { id, to, replyTo, subject, text, attachments, createdAt: createdAt.toISOString() };
      },
    );
    return { body };
  },
});
