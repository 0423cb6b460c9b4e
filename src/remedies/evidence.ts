import { z } from "@hono/zod-openapi";
import { defineRoute } from "../platform/http/route.ts";
import { found } from "../values/errors.ts";
import { oneResult, REVIEW_DAYS, selectResults } from "./queries.ts";
import { auditEntry, historyEntry, screeningAuthority, screeningSchema, skuParams } from "./schemas.ts";
import { screeningResults as results } from "./tables.ts";
import { presentResult, resultResponse } from "./view.ts";

const MATCHING = { CA: "the first six digits and the origin", US: "the whole code and the origin" };

const classification = resultResponse.pick({ currentHs: true, correctedHs: true, hsInScope: true });
const attributes = resultResponse.pick({
  productName: true,
  countryOfOrigin: true,
  materialType: true,
  hasRestrictedComponents: true,
  missingAttributes: true,
});
const measureApplicability = screeningSchema.pick({
  explanation: true,
  measures: true,
  otherOrigins: true,
  list: true,
});
const exposure = resultResponse.pick({
  annualValueUsd: true,
  annualValueSource: true,
  exposureAnnual: true,
  adRate: true,
  cvdRate: true,
  combinedRate: true,
});

export const getSimaEvidence = defineRoute({
  id: "getSimaEvidenceBySku",
  method: "get",
  path: "/api/sima/results/{sku}/evidence",
  tag: "Trade Screening",
  summary: "Explain a product's screening result",
  access: "trade:read",
  params: skuParams,
  query: z.object({ screeningAuthority }),
  response: z.object({
    result: resultResponse,
    classification,
    attributes,
    measureApplicability,
    thresholds: z.object({ matchedOn: z.string(), reviewOverdueAfterDays: z.int() }),
    exposure,
    history: z.array(historyEntry).openapi({ description: "The latest screenings, newest first." }),
    auditTrail: z.array(auditEntry).openapi({ description: "Every decision, oldest first." }),
  }),
  async handle({ db, load, account, params, query }) {
    const where = oneResult(account.id, params.sku, query.screeningAuthority);
    const [rows, trails] = await load([
      selectResults(db, account.id, where),
      db.select({ history: results.history, auditTrail: results.auditTrail }).from(results).where(where),
    ]);
    const result = presentResult(found(rows, "Screening result"));
    return {
      body: {
        result,
        // Parsing keeps each section's own fields.
        classification: classification.parse(result),
        attributes: attributes.parse(result),
        measureApplicability: measureApplicability.parse(result.evidence),
        thresholds: { matchedOn: MATCHING[result.screeningAuthority], reviewOverdueAfterDays: REVIEW_DAYS },
        exposure: exposure.parse(result),
        ...found(trails, "Screening result"),
      },
    };
  },
});
