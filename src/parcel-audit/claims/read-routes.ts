import { z } from "@hono/zod-openapi";
import { and, count, desc, eq } from "drizzle-orm";
import { offsetQuery } from "../../jobs/schemas.ts";
import { serveFile } from "../../platform/files.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { loadWhole } from "../../platform/memory/rows.ts";
import { actionNotAllowed, found } from "../../values/errors.ts";
import { findingItem } from "../findings/schemas.ts";
import { presentFinding } from "../findings/view.ts";
import { history, presentHistory, selectHistory } from "../history.ts";
import { offsetPage, pageAt } from "../offsets.ts";
import { pathId } from "../records.ts";
import { caseOf, selectClaim, selectClaimed } from "./queries.ts";
import { CLAIM_STATUSES, submission } from "./schemas.ts";
import { claims } from "./tables.ts";
import { CLAIMS_PATH, presentClaim } from "./view.ts";

const PACKET_TYPES = { pdf: "application/pdf", csv: "text/csv; charset=utf-8" };

const shared = { method: "get", tag: "Ship Claims", access: "ship:read" } as const;
const params = z.object({ submissionId: pathId });

const listClaims = defineRoute({
  ...shared,
  id: "listShipClaimSubmissions",
  path: CLAIMS_PATH,
  summary: "List claims",
  query: offsetQuery(200).extend({ status: z.enum(CLAIM_STATUSES).optional() }),
  response: offsetPage.extend({ submissions: z.array(submission) }),
  async handle(context) {
    const { db, account, query, request } = context;
    const where = and(eq(claims.accountId, account.id), query.status && eq(claims.status, query.status));
    const [rows, [all]] = await loadWhole(context, [
      db.select().from(claims).where(where).orderBy(desc(claims.seq)).limit(query.limit).offset(query.offset),
      db.select({ total: count() }).from(claims).where(where),
    ]);
    return { body: { submissions: rows.map((row) => presentClaim(row, request)), ...pageAt(query, all?.total) } };
  },
});

const getClaim = defineRoute({
  ...shared,
  id: "getShipClaimSubmission",
  path: `${CLAIMS_PATH}/{submissionId}`,
  summary: "Get a claim with its findings and audit trail",
  params,
  response: z.object({ submission, findings: z.array(findingItem), history }),
  async handle({ db, load, account, params: { submissionId }, request }) {
    const [claimRows, findingRows, entries] = await load([
      selectClaim(db, account.id, submissionId),
      selectClaimed(db, account.id, submissionId),
      selectHistory(db, account.id, submissionId),
    ]);
    const { claim, findings } = caseOf(claimRows, findingRows);
    return {
      body: {
        submission: presentClaim(claim, request),
        findings: findings.map(presentFinding),
        history: presentHistory(entries),
      },
    };
  },
});

const downloadPacket = defineRoute({
  ...shared,
  id: "downloadShipClaimPacket",
  path: `${CLAIMS_PATH}/{submissionId}/packet`,
  summary: "Download a claim's packet",
  params,
  query: z.object({ format: z.enum(["pdf", "csv"]).default("pdf") }),
  downloads: ["application/pdf", "text/csv"],
  errors: [409],
  async handle(context) {
    const { db, account, params, query } = context;
    const { id, packet } = found(await selectClaim(db, account.id, params.submissionId), "Claim submission");
    if (!packet) throw actionNotAllowed("The claim has no packet; call generate-packet first.");
    return serveFile(context, packet[query.format], `claim-${id}.${query.format}`, PACKET_TYPES[query.format]);
  },
});

export const claimReadRoutes = [listClaims, getClaim, downloadPacket];
