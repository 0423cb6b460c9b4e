import { z } from "@hono/zod-openapi";
import { bansOn } from "../duty/bans.ts";
import { Assumptions } from "../duty/case.ts";
import { listedParts, programmesFor } from "../duty/coverage.ts";
import type { Goods } from "../duty/goods.ts";
import type { Tariff } from "../reference/tariff.ts";
import { agencyFlags, cautionsFor, metalDataWarnings } from "../requirements.ts";

export const obligation = z
  .object({
    type: z.enum(["prohibition", "caution", "agency", "entry_data", "additional_duty"]),
    code: z.string(),
    agency: z.string().optional(),
    message: z.string(),
    source: z.string().optional(),
  })
  .openapi("Obligation");

export type Obligation = z.output<typeof obligation>;

/** What the US may ask of these goods, whatever the account's own policy is. */
export function obligationsOf(tariff: Tariff, goods: Goods, date: string): Obligation[] {
  const cautions = cautionsFor(tariff, goods, date).map(
    ({ code, message }): Obligation => ({
      type: code === "EMBARGOED_ORIGIN" ? "prohibition" : "caution",
      code,
      message,
    }),
  );
  const agencies = agencyFlags(tariff, goods.hsCode, date).map(
    ({ agency, code, requirement, source }): Obligation => ({
      type: "agency",
      code,
      agency,
      message: requirement,
      source,
    }),
  );
  const lines = tariff.codes.get(goods.hsCode)?.lines ?? [];
  const assumptions = new Assumptions();
  const lists = programmesFor(tariff.rules, goods.origin, date)
    .filter((each) => lines.some((line) => listedParts(each, { tariff, line, goods, date, assumptions }).length > 0))
    .map(
      ({ program, name, source }): Obligation => ({
        type: "additional_duty",
        code: program.toUpperCase(),
        message: `The code is listed under ${name}. Landed cost gives the duty.`,
        source,
      }),
    );
  const entryData = metalDataWarnings(tariff, goods, date).map((each): Obligation => ({ type: "entry_data", ...each }));
  const ban = bansOn(tariff, goods, date)?.total;
  const bans: Obligation[] = ban ? [{ type: "prohibition", code: "IMPORT_BANNED", message: ban.message }] : [];
  return [...bans, ...cautions, ...agencies, ...lists, ...entryData];
}
