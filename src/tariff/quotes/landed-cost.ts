import { z } from "@hono/zod-openapi";
import { textArray } from "../../platform/db/sql.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import { selectCorridor, toPolicy } from "../corridors/policy.ts";
import { today } from "../duty/data-notices.ts";
import { versionSchema } from "../reference/datasets.ts";
import { tariffQueries, toTariff } from "../reference/tariff.ts";
import { destinationProblem } from "../requirements.ts";
import { landedCostRequest, type Quote, quote, quoteSchema } from "./quote.ts";
import { policyMode } from "./schemas.ts";

function unsupported(message: string): Quote {
  return {
    status: "unavailable",
    breakdown: null,
    reason: "destination_not_supported",
    message,
    warnings: [],
    versions: [],
  };
}

export const landedCost = defineRoute({
  id: "calculateLandedCost",
  method: "post",
  path: "/api/trade/landed-cost",
  tag: "Tariff",
  summary: "Compute the duty, fees and landed cost of goods",
  description: "The status says how far the figures can be relied on, and the warnings say why.",
  access: "trade:read",
  readOnly: true,
  body: landedCostRequest,
  example: { productValue: 1000, hsCode: "6109.10.0012", originCountry: "CN", destinationCountry: "US" },
  response: quoteSchema.extend({
    authority: z.literal("internal"),
    metadata: z.object({
      policyMode,
      originCountry: z.string(),
      destinationCountry: z.string(),
      corridorConfigured: z.boolean(),
      hsCode: z.string().optional(),
      entryDate: z.string().optional(),
      referenceData: z.array(versionSchema).optional().openapi({ description: "Each list that was used." }),
    }),
  }),
  async handle({ db, load, account, body }) {
    const { hsCode, originCountry, destinationCountry } = body;
    const [corridors, ...rows] = await load([
      selectCorridor(db, account.id, body),
      ...tariffQueries(db, textArray([hsCode])),
    ]);
    const { policyMode: mode, corridor } = toPolicy(corridors, body);
    const lane = { policyMode: mode, originCountry, destinationCountry, corridorConfigured: corridor !== undefined };
    const authority = "internal" as const;
    if (mode === "configured" && !corridor) {
      const outcome = {
        status: "unconfigured_corridor" as const,
        breakdown: null,
        reason: "no_enabled_matching_corridor",
      };
      return { body: { authority, ...outcome, warnings: [], metadata: lane } };
    }
    const entryDate = body.entryDate ?? today();
    const problem = destinationProblem(destinationCountry);
    const { versions, ...answer } = problem ? unsupported(problem) : quote(toTariff(rows), body, entryDate);
    const metadata = { ...lane, hsCode: formatHsCode(hsCode), entryDate, referenceData: versions };
    return { body: { authority, ...answer, metadata } };
  },
});
