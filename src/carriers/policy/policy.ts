import { z } from "@hono/zod-openapi";

const FEDERAL_BROKER_BOND_USD = 75_000;

const usd = z.number().int().min(0).max(100_000_000);
const points = z.number().int().min(0).max(100);
const multiple = z.number().min(1).max(20);
const crashRate = z.number().positive().max(100);

export const policyFields = z.strictObject({
  min_liability_usd: usd,
  min_hazmat_liability_usd: usd,
  min_broker_bond_usd: usd.min(FEDERAL_BROKER_BOND_USD),
  high_value_load_usd: usd,
  min_inspections: z.number().int().min(2).max(1000),
  oos_elevated_multiple: multiple,
  oos_high_multiple: multiple,
  crashes_per_truck_elevated: crashRate,
  crashes_per_truck_high: crashRate,
  disqualify_conditional_rating: z.boolean(),
  review_any_gap: z.boolean(),
  critical_points: points,
  warning_points: points,
  notice_points: points,
  gap_points: points,
  moderate_score: points.min(1),
  high_score: points.min(1),
  max_screen_age_days: z.number().int().min(0).max(365),
});

export type Policy = z.output<typeof policyFields>;

export const DEFAULT_POLICY: Policy = {
  min_liability_usd: 750_000,
  min_hazmat_liability_usd: 1_000_000,
  min_broker_bond_usd: FEDERAL_BROKER_BOND_USD,
  high_value_load_usd: 100_000,
  min_inspections: 5,
  oos_elevated_multiple: 1.5,
  oos_high_multiple: 2,
  crashes_per_truck_elevated: 0.25,
  crashes_per_truck_high: 0.5,
  disqualify_conditional_rating: false,
  review_any_gap: false,
  critical_points: 60,
  warning_points: 30,
  notice_points: 10,
  gap_points: 5,
  moderate_score: 30,
  high_score: 60,
  max_screen_age_days: 30,
};

/** In each pair, the first setting may not exceed the second. */
export const ORDERED_SETTINGS = [
  ["moderate_score", "high_score"],
  ["oos_elevated_multiple", "oos_high_multiple"],
  ["crashes_per_truck_elevated", "crashes_per_truck_high"],
] as const;
