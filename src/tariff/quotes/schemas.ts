import { z } from "@hono/zod-openapi";
import { clearable, country } from "../../values/fields.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import type { Notice } from "../duty/goods.ts";
import { day, wholeHsCode } from "../fields.ts";
import type { Tariff } from "../reference/tariff.ts";

/** What both halves of a quote are asked about. */
export const quoteRequest = z.object({
  hsCode: wholeHsCode,
  originCountry: country,
  destinationCountry: country,
  entryDate: clearable(day).openapi({ description: "The default is today." }),
});

export const policyMode = z.enum(["legacy", "configured"]);

export const warning = z
  .object({
    code: z.string(),
    message: z.string(),
    details: z.record(z.string(), z.unknown()).optional().openapi({ description: "Its figures, for a program." }),
  })
  .openapi("TariffWarning");

export type Warning = z.output<typeof warning>;

export function toWarning({ code, message, details }: Notice): Warning {
  return { code, message, details };
}

export const nearestCodes = z.array(z.object({ hsCode: z.string(), description: z.string() }));

export function nearestTo(tariff: Tariff, hsCode: string): z.output<typeof nearestCodes> {
  const nearest = tariff.codes.get(hsCode)?.nearest ?? [];
  return nearest.map(({ code, description }) => ({ hsCode: formatHsCode(code), description }));
}

/** Undefined unless a schedule has ended the code. */
export function successorsOf(tariff: Tariff, hsCode: string): string[] | undefined {
  return tariff.codes.get(hsCode)?.successors?.map(formatHsCode);
}
