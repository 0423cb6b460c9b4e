import { z } from "@hono/zod-openapi";
import { and, ne, sql } from "drizzle-orm";
import { html } from "hono/html";
import { isEnabled } from "../../platform/auth/access.ts";
import type { Config } from "../../platform/config.ts";
import { serveFile } from "../../platform/files.ts";
import { page } from "../../platform/http/page.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { joinUrl } from "../../platform/outside.ts";
import { readToken, signToken } from "../../platform/signed-token.ts";
import { DOCUMENT_MEDIA_TYPES } from "../documents/catalogue.ts";
import { type ExportKey, isExport } from "../queries.ts";
import { selectRevisions } from "../revisions.ts";
import { exportBatches } from "../tables.ts";

const PATH = "/links/documents";
const PURPOSE = "document link";

type Claims = Pick<ExportKey, "accountId" | "id"> & { filename: string; revision?: string };

/** An address that needs no key, and gives the same revision's document for as long as it lasts. */
export async function documentLink(
  config: Config,
  { accountId, id, filename, revision }: Omit<Claims, "revision"> & { revision: number },
  expiresAt: Date,
): Promise<string> {
  // Links to a first revision have never named it.
  const claims = { accountId, id, filename, ...(revision > 1 && { revision: String(revision) }) };
  return `${joinUrl(config.PUBLIC_URL, PATH)}?token=${await signToken(config, PURPOSE, claims, expiresAt)}`;
}

export function invalidLinkPage(): Response {
  return page("This link is not valid", html`<p>Check that the whole address was copied from the mail.</p>`, 404);
}

const ASK = html`<p>Ask the exporter to send you the document.</p>`;

export const followDocumentLink = defineRoute({
  id: "followDocumentLink",
  method: "get",
  path: PATH,
  tag: "Customs packages",
  summary: "Download a document that was too large to attach",
  description: "The broker's mail holds the link. It needs no key, and expires.",
  access: "public",
  query: z.object({ token: z.string().max(2000) }),
  downloads: DOCUMENT_MEDIA_TYPES,
  errors: [404, 410],
  async handle(context) {
    const claims = await readToken<Claims>(context.config, PURPOSE, context.query.token);
    if (claims === "invalid") return invalidLinkPage();
    if (claims === "expired") return page("This link has expired", ASK, 410);
    const { db, load } = context;
    const [{ rows }, owner] = await load([
      selectRevisions(db, and(isExport(claims), ne(exportBatches.state, "CANCELLED"))),
      db.execute(sql`select 1 where ${isEnabled(claims.accountId)}`),
    ]);
    if (owner.rows.length === 0) return page("This link has ended", ASK, 410);
    const file = rows
      .find(({ revision }) => revision === Number(claims.revision ?? 1))
      ?.files.find(({ filename }) => filename === claims.filename);
    if (!file?.key) return page("This export was withdrawn", html`<p>Ask the exporter before you file it.</p>`, 410);
    return serveFile(context, file.key, claims.filename, file.content_type);
  },
});
