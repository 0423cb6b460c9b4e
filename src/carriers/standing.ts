import { z } from "@hono/zod-openapi";
import { type SQL, sql } from "drizzle-orm";
import { timestamp } from "../values/fields.ts";
import { DAY_MS } from "../values/time.ts";
import { DEFAULT_POLICY } from "./policy/policy.ts";
import { RISK_LEVELS } from "./scoring/check.ts";

export const latestScreen = z.object({
  id: z.string(),
  status: z.enum(["pending", "approved", "rejected"]),
  legalName: z.string().nullable(),
  mcNumber: z.string().nullable(),
  dotNumber: z.string(),
  riskLevel: z.enum(RISK_LEVELS),
  riskScore: z.number().int(),
  tenderDecision: z.string(),
  disqualifyingConditions: z.array(z.string()),
  dataGaps: z.array(z.string()).openapi({ description: "What the screen could not verify." }),
  screenedAt: timestamp,
  maxAgeDays: z.number().int().openapi({ description: "How long a screen counts under today's policy." }),
});

export type LatestScreen = z.output<typeof latestScreen>;

export const STANDINGS = ["unscreened", "disqualified", "rejected", "stale", "pending", "cleared"] as const;

type Standing = (typeof STANDINGS)[number];

/** A subquery for the last finished screen of either number. A screen as a broker says nothing about hauling. */
export function latestScreenOf(accountId: string, mcNumber: SQL, dotNumber: SQL): SQL<LatestScreen | null> {
  return sql`(
    select json_build_object(
      'id', s.id, 'status', s.status, 'mcNumber', s.mc_number, 'dotNumber', s.dot_number, 'riskLevel', s.risk_level,
      'legalName', s.evidence #> '{carrier,legal_name}',
      'riskScore', s.evidence #> '{risk_assessment,risk_score}',
      'tenderDecision', s.evidence #> '{risk_assessment,tender_decision}',
      'disqualifyingConditions', jsonb_path_query_array(s.evidence, '$.disqualifying_conditions[*].label'),
      'dataGaps', s.evidence -> 'data_gaps',
      'screenedAt', s.evidence -> 'screened_at',
      'maxAgeDays', coalesce(
        (select (p.policy ->> 'max_screen_age_days')::int from screening_policies p where p.account_id = ${accountId}),
        ${DEFAULT_POLICY.max_screen_age_days}))
    from screens s
    where s.account_id = ${accountId} and (s.mc_number = ${mcNumber} or s.dot_number = ${dotNumber})
      and s.screened_at is not null and s.request ->> 'screening_type' is distinct from 'broker'
    order by s.screened_at desc, s.seq desc limit 1)`;
}

/** A bad result does not age away: only a newer screen lifts it. */
export function standingOf(screen: LatestScreen | null, now: Date): Standing {
  if (!screen) return "unscreened";
  if (screen.disqualifyingConditions.length > 0) return "disqualified";
  if (screen.status === "rejected") return "rejected";
  if (now.getTime() - Date.parse(screen.screenedAt) >= screen.maxAgeDays * DAY_MS) return "stale";
  return screen.status === "approved" ? "cleared" : "pending";
}
