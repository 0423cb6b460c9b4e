import { z } from "@hono/zod-openapi";
import { and, eq } from "drizzle-orm";
import { textArray } from "../../platform/db/sql.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { clearable, text } from "../../values/fields.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import { fallsUnder, missingDocuments, type Policy, selectCorridor, toPolicy } from "../corridors/policy.ts";
import { type SkuDocument, skuDocuments } from "../corridors/tables.ts";
import { dataNotices, today, versionsUsed } from "../duty/data-notices.ts";
import { isGap } from "../duty/goods.ts";
import { versionSchema } from "../reference/datasets.ts";
import { type Tariff, tariffQueries, toTariff } from "../reference/tariff.ts";
import { destinationProblem, lookUp } from "../requirements.ts";
import { type Obligation, obligation, obligationsOf } from "./obligations.ts";
import { policyMode, quoteRequest, toWarning, type Warning, warning } from "./schemas.ts";

const readiness = z.object({
  quoteReadiness: z
    .enum(["quoteable", "blocked", "requires_documents", "unconfigured"])
    .nullable()
    .openapi({ description: "Policy and documents only; null in legacy mode." }),
  blockingReasons: z.array(z.string()),
  missingRequiredDocuments: z.array(z.string()),
});

interface Checked {
  hsCode: string;
  obligations: Obligation[];
  documents: SkuDocument[];
}

function readinessOf({ policyMode: mode, corridor }: Policy, goods: Checked, date: string): z.output<typeof readiness> {
  if (!corridor) {
    return {
      quoteReadiness: mode === "legacy" ? null : "unconfigured",
      blockingReasons: [],
      missingRequiredDocuments: [],
    };
  }
  const blockingReasons = goods.obligations.filter(({ type }) => type === "prohibition").map(({ code }) => code);
  if (fallsUnder(corridor.blockedHsPrefixes, goods.hsCode)) blockingReasons.push("HS_CODE_BLOCKED");
  const missingRequiredDocuments = missingDocuments(corridor, goods.hsCode, goods.documents, date);
  const unblocked = missingRequiredDocuments.length > 0 ? "requires_documents" : "quoteable";
  return {
    quoteReadiness: blockingReasons.length > 0 ? "blocked" : unblocked,
    blockingReasons,
    missingRequiredDocuments,
  };
}

const LISTS = ["section_232", "section_232_other", "section_301", "section_338", "import_bans"] as const;

function warningsAbout(tariff: Tariff, hsCode: string, date: string): Warning[] {
  const lines = lookUp(tariff, hsCode);
  const aboutCode = isGap(lines) ? [{ code: lines.reason.toUpperCase(), message: lines.message }] : [];
  return [...aboutCode, ...dataNotices(tariff, LISTS, date).map(toWarning)];
}

export const checkCompliance = defineRoute({
  id: "checkCompliance",
  method: "post",
  path: "/api/compliance/check",
  tag: "Tariff",
  summary: "Check what US import rules apply to goods",
  description:
    "Lists the embargoes, bans, agency requirements and additional duties for a tariff code and an origin. If the account has corridors, quoteReadiness says whether their rules are met.",
  access: "trade:read",
  readOnly: true,
  body: quoteRequest.extend({
    entityType: clearable(text(50)).openapi({ description: "Documents are recorded for a SKU, which is the default." }),
    entityId: clearable(text(100)),
  }),
  example: {
    hsCode: "6110.20.2041",
    originCountry: "CN",
    destinationCountry: "US",
    entityType: "SKU",
    entityId: "HOODIE-001",
  },
  response: readiness.extend({
    policyMode,
    corridorId: z.string().nullable(),
    hsCode: z.string(),
    originCountry: z.string(),
    destinationCountry: z.string(),
    obligations: z.array(obligation),
    warnings: z.array(warning),
    metadata: z.object({ entryDate: z.string(), referenceData: z.array(versionSchema) }),
  }),
  async handle({ db, load, account, body }) {
    const { hsCode, originCountry, destinationCountry, entityType, entityId } = body;
    const sku = (entityType ?? "SKU").toUpperCase() === "SKU" ? entityId : undefined;
    const [corridors, documents, ...rows] = await load([
      selectCorridor(db, account.id, body),
      db
        .select()
        .from(skuDocuments)
        .where(and(eq(skuDocuments.accountId, account.id), eq(skuDocuments.sku, sku ?? ""))),
      ...tariffQueries(db, textArray([hsCode])),
    ]);
    const [policy, tariff, entryDate] = [toPolicy(corridors, body), toTariff(rows), body.entryDate ?? today()];
    const problem = destinationProblem(destinationCountry);
    const obligations = problem ? [] : obligationsOf(tariff, { hsCode, origin: originCountry }, entryDate);
    return {
      body: {
        policyMode: policy.policyMode,
        ...readinessOf(policy, { hsCode, obligations, documents }, entryDate),
        corridorId: policy.corridor?.id ?? null,
        hsCode: formatHsCode(hsCode),
        originCountry,
        destinationCountry,
        obligations,
        warnings: problem
          ? [{ code: "DESTINATION_NOT_SUPPORTED", message: problem }]
          : warningsAbout(tariff, hsCode, entryDate),
        metadata: { entryDate, referenceData: problem ? [] : versionsUsed(tariff, LISTS) },
      },
    };
  },
});
