import { z } from "@hono/zod-openapi";
import { dutyEstimate } from "../estimate/schemas.ts";
import { type PlanSummary, planSummary } from "../schemas.ts";

const estimateInBrief = z.object(dutyEstimate.shape).omit({ products: true, sources: true, warnings: true });

/** What a plan concluded, without its messages or any list that grows with its orders and products. */
export const planInBrief = planSummary
  .omit({
    validationMessages: true,
    messageGroups: true,
    omitted_message_count: true,
    included_order_ids: true,
    excluded_order_ids: true,
    excluded_orders: true,
  })
  .extend({
    excluded_order_counts: z.record(z.string(), z.int()).openapi({ description: "By reason." }),
    duty_estimate: estimateInBrief.nullable(),
  });

export function briefPlan(plan: Omit<PlanSummary, "validationMessages">): z.output<typeof planInBrief> {
  const byReason = Map.groupBy(plan.excluded_orders, ({ reason }) => reason);
  const excluded_order_counts = Object.fromEntries([...byReason].map(([reason, { length }]) => [reason, length]));
  return only(planInBrief, {
    ...plan,
    excluded_order_counts,
    duty_estimate: plan.duty_estimate && only(estimateInBrief, plan.duty_estimate),
  });
}

/** The fields of `value` that `schema` names. Unlike a parse, it cannot refuse what an earlier release stored. */
export function only<Schema extends z.ZodObject>(schema: Schema, value: z.output<Schema> & object): z.output<Schema> {
  return Object.fromEntries(Object.entries(value).filter(([name]) => name in schema.shape)) as z.output<Schema>;
}
