import { z } from "@hono/zod-openapi";
import { selectProducts, withSkus } from "../catalog/queries.ts";
import { defineRoute } from "../platform/http/route.ts";
import { invalidField } from "../values/errors.ts";
import { clearable } from "../values/fields.ts";
import { appliedFields, applyCode, codeIn, guessConfidenceOf } from "./apply.ts";
import { readSchedule, selectSchedule } from "./schedule.ts";
import { artifact, identityFields, TAG, wellFormedHsCode } from "./schemas.ts";

export const applyClassification = defineRoute({
  id: "applyClassification",
  method: "post",
  path: "/api/trade/classify/apply",
  tag: TAG,
  summary: "Give a product a tariff code",
  description:
    "Send a code, or a classification that you were given. An unknown SKU becomes a new product. An existing product keeps its name, its origin and its other fields.",
  access: "trade:write",
  body: identityFields.extend({
    hsCode: clearable(wellFormedHsCode),
    chosenHsCode: clearable(wellFormedHsCode).openapi({ description: "Another name for hsCode." }),
    classificationArtifact: artifact.optional(),
    classification: artifact.optional().openapi({ description: "Another name for classificationArtifact." }),
  }),
  example: {
    sku: "TEE-002",
    originCountry: "VN",
    productDescription: "Men's knitted cotton T-shirt",
    hsCode: "6109.10.0012",
  },
  response: z.object(appliedFields),
  async handle({ db, load, account, body }) {
    const given = body.classificationArtifact ?? body.classification;
    const chosen = body.chosenHsCode ?? body.hsCode;
    const hsCode = chosen ?? codeIn(given);
    if (!hsCode)
      throw invalidField("hsCode", "Send an hsCode, or a classificationArtifact that has a well-formed one.");
    const [schedule, [stored]] = await load([selectSchedule(db), selectProducts(db, withSkus(account.id, [body.sku]))]);
    const productDescription = body.productDescription ?? given?.description;
    const guessConfidence = given && !chosen ? guessConfidenceOf(given) : undefined;
    const application = { ...body, hsCode, productDescription, guessConfidence };
    return applyCode(db, account.id, application, { stored, schedule: readSchedule(schedule) });
  },
});
