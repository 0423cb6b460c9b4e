import { z } from "@hono/zod-openapi";
import { and, eq, sql } from "drizzle-orm";
import type { Database, Statement } from "../platform/db/client.ts";
import { jsonb, mustChange } from "../platform/db/sql.ts";
import { defineRoute, type Route } from "../platform/http/route.ts";
import { actionNotAllowed, found } from "../values/errors.ts";
import { clearable, hsCode, text } from "../values/fields.ts";
import { toCents } from "../values/money.ts";
import { oneResult, type Result, selectResults } from "./queries.ts";
import {
  type AuditEntry,
  type Outcome,
  outcome,
  screeningAuthority,
  skuParams,
  type WorkflowStatus,
} from "./schemas.ts";
import { screeningResults as results } from "./tables.ts";
import { presentResult, resultResponse } from "./view.ts";

const decision = z.object({ screeningAuthority, note: clearable(text(1000)) });
const override = decision.extend({
  outcome,
  note: text(1000).openapi({ description: "Why the screening is wrong." }),
  correctedHs: clearable(hsCode).openapi({ description: "Kept with the result; the product is not changed." }),
});
const answer = z.object({ result: resultResponse });

type Decision = z.output<typeof decision> & { outcome?: Outcome; correctedHs?: string | null };
type Edit = Partial<Pick<Result, "workflow" | "overriddenTo" | "correctedHs" | "annualValueCents">>;

function updateResult(db: Database, read: Result, edit: Edit, trail: AuditEntry[] = []): Statement {
  const update = db
    .update(results)
    .set({ ...edit, revision: read.revision + 1, auditTrail: sql`${results.auditTrail} || ${jsonb(trail)}` })
    .where(and(oneResult(read.accountId, read.sku, read.authority), eq(results.revision, read.revision)));
  return mustChange(db, "screening result", update);
}

function actionRoute(action: string, to: WorkflowStatus, summary: string, body: z.ZodType<Decision> = decision): Route {
  return defineRoute({
    id: `${action}SimaResult`,
    method: "post",
    path: `/api/sima/results/{sku}/${action}`,
    tag: "Trade Screening",
    summary,
    access: "trade:write",
    params: skuParams,
    body,
    example: {
      note: "Checked against the measure's product definition.",
      ...(body === override && { outcome: "CLEARED" }),
    },
    response: answer,
    async handle({ db, account, key, params, body: given }) {
      const read = found(
        await selectResults(db, account.id, oneResult(account.id, params.sku, given.screeningAuthority)),
        "Screening result",
      );
      const from = read.workflow;
      if ((from === "OPEN") === (to === "OPEN")) {
        const message = from === "OPEN" ? "The result is already open." : `The result is ${from}. Reopen it first.`;
        throw actionNotAllowed(message, { workflowStatus: from });
      }
      const edit = { workflow: to, overriddenTo: given.outcome ?? null, correctedHs: given.correctedHs ?? null };
      const entry = {
        at: new Date().toISOString(),
        action,
        from,
        to,
        note: given.note ?? null,
        keyId: key.id,
        outcome: given.outcome,
      };
      const staleReasons = read.staleReasons.filter((reason) => reason !== "REVIEW_OVERDUE");
      const result = presentResult({
        ...read,
        ...edit,
        staleReasons,
        outcome: given.outcome ?? read.screening.outcome,
      });
      return { body: { result }, writes: [updateResult(db, read, edit, [entry])] };
    },
  });
}

const setAnnualValue = defineRoute({
  id: "updateSimaResult",
  method: "patch",
  path: "/api/sima/results/{sku}",
  tag: "Trade Screening",
  summary: "Set a product's yearly value, from which the duty at risk is computed",
  access: "trade:write",
  params: skuParams,
  body: z.object({ screeningAuthority, annualValueUsd: z.number().min(0).max(10_000_000_000).nullable() }),
  example: { annualValueUsd: 120_000 },
  response: answer,
  async handle({ db, account, params, body }) {
    const read = found(
      await selectResults(db, account.id, oneResult(account.id, params.sku, body.screeningAuthority)),
      "Screening result",
    );
    const edit = { annualValueCents: body.annualValueUsd === null ? null : toCents(body.annualValueUsd) };
    return { body: { result: presentResult({ ...read, ...edit }) }, writes: [updateResult(db, read, edit)] };
  },
});

export const workflowRoutes = [
  actionRoute("accept", "ACCEPTED", "Accept a screening result as right"),
  actionRoute("dismiss", "DISMISSED", "Dismiss a screening result as not applying to the product"),
  actionRoute("override", "OVERRIDDEN", "Replace a screening result's outcome", override),
  actionRoute("reopen", "OPEN", "Undo the decision on a screening result"),
  setAnnualValue,
];
