import { z } from "@hono/zod-openapi";
import { clearable, text } from "../values/fields.ts";
import { dotNumber, mcNumber } from "./numbers.ts";

const EQUIPMENT_TYPES = [
  "dry_van",
  "reefer",
  "flatbed",
  "step_deck",
  "hotshot",
  "rgn_lowboy",
  "auto_carrier",
  "power_only",
  "box_truck",
  "other",
] as const;

const screeningType = z.enum(["carrier", "broker"]);
const flag = z.boolean().nullish();
const state = z
  .string()
  .trim()
  .regex(/^[A-Za-z]{2}$/, "Use the two-letter code of a state or province.")
  .toUpperCase();

export const screenRequest = z
  .object({
    mc_number: clearable(mcNumber),
    dot_number: clearable(dotNumber),
    equipment_type: z.enum(EQUIPMENT_TYPES),
    origin_state: clearable(state),
    destination_state: clearable(state),
    pickup_date: clearable(z.union([z.iso.date(), z.iso.datetime({ offset: true }).max(40)], "Use an ISO date.")),
    load_id: clearable(text(200)),
    screening_type: clearable(screeningType),
    hazmat: flag,
    oversize_overweight: flag,
    heavy_haul: flag,
    team_expedited: flag,
    specialized_securement: flag,
    operational_notes: clearable(text(5000)),
    load_value_usd: z.number().min(0).max(1e10).nullish(),
    async: flag,
  })
  .refine((request) => request.mc_number || request.dot_number, {
    path: ["mc_number"],
    message: "Give mc_number or dot_number.",
  });

export type ScreenRequest = z.output<typeof screenRequest>;

export const loadContext = z.object({
  screening_type: screeningType,
  equipment_type: z.enum(EQUIPMENT_TYPES),
  origin_state: z.string().nullable(),
  destination_state: z.string().nullable(),
  pickup_date: z.string(),
  load_id: z.string().nullable(),
  hazmat: z.boolean(),
  oversize_overweight: z.boolean(),
  heavy_haul: z.boolean(),
  team_expedited: z.boolean(),
  specialized_securement: z.boolean(),
  operational_notes: z.string().nullable(),
  load_value_usd: z.number().nullable(),
});

export type LoadContext = z.output<typeof loadContext>;

/** The load that a carrier is screened for, with the defaults filled in. */
export function loadContextOf(request: ScreenRequest, requestedAt: Date): LoadContext {
  return {
    screening_type: request.screening_type ?? "carrier",
    equipment_type: request.equipment_type,
    origin_state: request.origin_state ?? null,
    destination_state: request.destination_state ?? null,
    pickup_date: (request.pickup_date ?? requestedAt.toISOString()).slice(0, 10),
    load_id: request.load_id ?? null,
    hazmat: request.hazmat ?? false,
    oversize_overweight: request.oversize_overweight ?? false,
    heavy_haul: request.heavy_haul ?? false,
    team_expedited: request.team_expedited ?? false,
    specialized_securement: request.specialized_securement ?? false,
    operational_notes: request.operational_notes ?? null,
    load_value_usd: request.load_value_usd ?? null,
  };
}
