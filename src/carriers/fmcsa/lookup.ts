import { z } from "@hono/zod-openapi";
import type { Account } from "../../platform/auth/admit.ts";
import type { Config } from "../../platform/config.ts";
import { AppError } from "../../values/errors.ts";
import { timestamp } from "../../values/fields.ts";
import type { ScreenRequest } from "../request.ts";
import { lookupFailed, qcMobile, type Registry } from "./client.ts";
import { carrierRecord } from "./record.ts";
import { sandboxRegistry } from "./sandbox.ts";

export const fmcsaSnapshot = z
  .object({
    source: z.enum(["fmcsa_qcmobile", "sandbox"]),
    retrieved_at: timestamp,
    carrier: z.record(z.string(), z.unknown()),
    authority: z.unknown(),
    oos: z.unknown(),
    basics: z.unknown(),
    docket_numbers: z.unknown(),
  })
  .openapi({ description: "What each FMCSA route answered, without its links; null where it gave no answer." });

export type FmcsaSnapshot = z.output<typeof fmcsaSnapshot>;

type Numbers = Pick<ScreenRequest, "mc_number" | "dot_number">;

export interface Source {
  name: FmcsaSnapshot["source"];
  get: Registry;
}

/** Sandbox accounts never reach FMCSA. For a live one, this throws if the web key is not set. */
export function sourceFor(config: Config, mode: Account["mode"]): Source {
  return mode === "live"
    ? { name: "fmcsa_qcmobile", get: qcMobile(config) }
    : { name: "sandbox", get: sandboxRegistry };
}

const matches = z.array(z.object({ carrier: z.looseObject({}) }));

async function findCarrier(source: Source, numbers: Numbers): Promise<{ dot: string; raw: FmcsaSnapshot["carrier"] }> {
  const { mc_number: mc, dot_number: dot } = numbers;
  const content = await source.get(mc ? `/carriers/docket-number/${mc}` : `/carriers/${dot}`);
  const parsed = matches.safeParse([content ?? []].flat());
  if (!parsed.success) throw lookupFailed("FMCSA's answer holds no carrier record");
  const listed = parsed.data.map(({ carrier: raw }) => {
    const record = carrierRecord.safeParse(raw);
    if (!record.success) throw lookupFailed("FMCSA's carrier record has no USDOT number");
    return { dot: record.data.dotNumber, name: record.data.legalName, raw };
  });
  if (listed.length === 0) {
    const hint = source.name === "sandbox" ? " A sandbox knows only GET /api/v1/sandbox/carriers." : "";
    throw new AppError(404, "CARRIER_NOT_FOUND", `No FMCSA record found for that MC/DOT number.${hint}`);
  }

  const [first, ...others] = listed.filter((each) => !dot || each.dot === dot);
  if (first && others.every((each) => each.dot === first.dot)) return first;
  if (!mc) throw lookupFailed("FMCSA answered with another carrier's record");
  const details = { candidates: listed.map((each) => ({ dot_number: each.dot, legal_name: each.name })) };
  throw first
    ? new AppError(400, "AMBIGUOUS_CARRIER", `Several carriers hold docket ${mc}. Add dot_number.`, { details })
    : new AppError(400, "CARRIER_MISMATCH", `MC ${mc} does not belong to USDOT ${dot}.`, { details });
}

/** The carrier's record must be found. The secondary routes add to it, and any of them may fail. */
export async function lookUp(source: Source, numbers: Numbers): Promise<FmcsaSnapshot> {
  const { dot, raw } = await findCarrier(source, numbers);
  const [authority, oos, basics, docket_numbers] = await Promise.all(
    ["authority", "oos", "basics", "docket-numbers"].map((route) =>
      source.get(`/carriers/${dot}/${route}`).catch(() => null),
    ),
  );
  const retrieved_at = new Date().toISOString();
  return { source: source.name, retrieved_at, carrier: raw, authority, oos, basics, docket_numbers };
}
