import { z } from "@hono/zod-openapi";
import { derivedId } from "../platform/ids.ts";
import { percentOf } from "../tariff/duty/rate.ts";
import { JURISDICTIONS } from "../tariff/reference/names.ts";
import { timestamp } from "../values/fields.ts";
import { formatHsCode } from "../values/hs-code.ts";
import { type Cents, toCents, toDollars } from "../values/money.ts";
import type { Result } from "./queries.ts";
import { outcome, screeningSchema, workflowStatus } from "./schemas.ts";

const optionalText = z.string().nullable();

export const resultResponse = screeningSchema
  .pick({ reasonCode: true, hsInScope: true, confidence: true, missingAttributes: true })
  .extend(screeningSchema.pick({ adRate: true, cvdRate: true, combinedRate: true }).shape)
  .extend({
    id: z.string(),
    sku: z.string(),
    productName: z.string(),
    screeningAuthority: z.enum(JURISDICTIONS),
    outcome: outcome.openapi({ description: "After any override. evidence.outcome is the screening's own." }),
    status: outcome,
    workflowStatus,
    measureCode: optionalText,
    caseNumber: optionalText,
    currentHs: z.string().openapi({ description: "The code that was screened; empty if there was none." }),
    correctedHs: optionalText,
    countryOfOrigin: optionalText,
    materialType: optionalText,
    evidence: screeningSchema,
    analysisDate: timestamp,
    simaConfigVersion: z.string(),
    needsReviewSince: timestamp.nullable(),
    isStale: z.boolean(),
    staleReasons: z.array(z.string()),
    hasRestrictedComponents: z.boolean().optional().openapi({
      description: "Whether it is a kit with a part at risk. Absent while a part is unscreened or needs review.",
    }),
    annualValueUsd: z.number().nullable(),
    annualValueSource: z.enum(["given", "orders"]).nullable().openapi({
      description: "orders is an estimate: the last 365 days' orders at their sale prices.",
    }),
    exposureAnnual: z
      .number()
      .nullable()
      .openapi({ description: "The annual value at the combined rate, if both are known." }),
  })
  .openapi("ScreeningResult");

export type ResultResponse = z.output<typeof resultResponse>;

export function isLiveRisk(result: Pick<Result, "outcome" | "workflow">): boolean {
  return result.outcome === "AT_RISK" && result.workflow !== "DISMISSED";
}

function exposureCents(annualValueCents: Cents | null, combinedRate: number | null): Cents | null {
  return annualValueCents === null || combinedRate === null ? null : toCents(percentOf(annualValueCents, combinedRate));
}

export function presentResult(result: Result): ResultResponse {
  const { sku, authority, screening, staleReasons } = result;
  const annualValueCents = result.annualValueCents ?? result.soldCents;
  const valueSource = result.annualValueCents === null ? "orders" : "given";
  const { reasonCode, hsInScope, confidence, missingAttributes, adRate, cvdRate, combinedRate, measures } = screening;
  const caseNumber = (measures.find(({ renumbered }) => !renumbered) ?? measures[0])?.caseNumber ?? null;
  const exposure = isLiveRisk(result) ? exposureCents(annualValueCents, combinedRate) : null;
  return {
    // The contract's ids look like cuids.
    id: derivedId("c", result.accountId, sku, authority).replace("_", ""),
    sku,
    productName: result.name,
    screeningAuthority: authority,
    outcome: result.outcome,
    status: result.outcome,
    workflowStatus: result.workflow,
    reasonCode,
    measureCode: caseNumber,
    caseNumber,
    hsInScope,
    currentHs: formatHsCode(result.hsCode ?? ""),
    correctedHs: result.correctedHs && formatHsCode(result.correctedHs),
    countryOfOrigin: result.origin,
    materialType: result.materials,
    confidence,
    evidence: screening,
    analysisDate: result.screenedAt.toISOString(),
    simaConfigVersion: result.configVersion,
    needsReviewSince: result.needsReviewSince?.toISOString() ?? null,
    isStale: staleReasons.length > 0,
    staleReasons,
    hasRestrictedComponents: result.hasRestrictedParts ?? undefined,
    annualValueSource: annualValueCents === null ? null : valueSource,
    annualValueUsd: annualValueCents === null ? null : toDollars(annualValueCents),
    exposureAnnual: exposure === null ? null : toDollars(exposure),
    adRate,
    cvdRate,
    combinedRate,
    missingAttributes,
  };
}
