import { z } from "@hono/zod-openapi";
import { clearable, metalCountry, text } from "../../values/fields.ts";
import { toCents, toDollars } from "../../values/money.ts";
import { dataNotices, versionsUsed } from "../duty/data-notices.ts";
import { type Duty, dutyOn } from "../duty/duty.ts";
import { FeeSchedule } from "../duty/fees.ts";
import { isGap } from "../duty/goods.ts";
import { opportunityFor, opportunityNotice } from "../duty/opportunities.ts";
import { rateGoods } from "../duty/rated.ts";
import { tariffFacts } from "../facts.ts";
import { chapter99Heading, exemption, layerHeading } from "../fields.ts";
import type { Version } from "../reference/datasets.ts";
import type { Tariff } from "../reference/tariff.ts";
import { metalDataWarnings } from "../requirements.ts";
import { nearestCodes, nearestTo, quoteRequest, successorsOf, toWarning, warning } from "./schemas.ts";

const dollars = z.number().min(0).max(1_000_000_000);
const amount = z.number().positive().max(1_000_000_000);

export const landedCostRequest = quoteRequest.extend({
  productValue: dollars.openapi({ description: "Of the whole quantity, without freight and insurance." }),
  currency: z.string().toUpperCase().pipe(z.literal("USD", "Amounts must be in USD.")).nullish(),
  shippingCost: dollars.nullish(),
  insurance: dollars.nullish(),
  quantity: amount.nullish(),
  quantityUnit: clearable(text(20)).openapi({ description: "The default is pieces.", example: "pairs" }),
  weightKg: amount.nullish().openapi({ description: "Net weight of the whole quantity." }),
  usmca: z.boolean().nullish(),
  tariffFacts: clearable(tariffFacts),
  section_232: z
    .object({
      metalWeightKg: z
        .number()
        .min(0)
        .max(1_000_000_000)
        .nullish()
        .openapi({ description: "The metal's part of weightKg." }),
      steelMeltCountry: clearable(metalCountry),
      aluminumSmeltCountry: clearable(metalCountry),
      aluminumSecondarySmeltCountry: clearable(metalCountry),
      aluminumCastCountry: clearable(metalCountry),
    })
    .nullish(),
});

type Request = z.output<typeof landedCostRequest>;

const breakdown = z.object({
  currency: z.literal("USD"),
  customsValue: z.number(),
  shippingCost: z.number(),
  insurance: z.number(),
  duty: z.number(),
  fees: z
    .number()
    .openapi({ description: "The merchandise processing fee, if these goods are an entry of their own." }),
  total: z.number().openapi({ description: "The customs value, shipping, insurance, duty and fees." }),
  entryType: z.enum(["informal", "formal"]),
  layers: z.array(
    z.object({
      program: z.string(),
      name: z.string(),
      heading: layerHeading,
      chapter99Heading,
      rate: z.string(),
      amount: z.number(),
    }),
  ),
  exemptions: z.array(exemption),
});

export const quoteSchema = z.object({
  status: z.enum(["authoritative", "indicative", "unavailable", "unconfigured_corridor"]),
  breakdown: breakdown.nullable(),
  reason: z.string().optional().openapi({ description: "Why there is no breakdown.", example: "weight_required" }),
  message: z.string().optional(),
  nearestCodes: nearestCodes.optional(),
  successors: z.array(z.string()).optional().openapi({ description: "For a code that a schedule has ended." }),
  warnings: z.array(warning),
});

export type Quote = z.output<typeof quoteSchema> & { versions: Version[] };

function itemize(request: Request, duty: Duty, mpfCents: number): Omit<z.output<typeof breakdown>, "entryType"> {
  const value = toCents(request.productValue);
  const shipping = toCents(request.shippingCost ?? 0);
  const insurance = toCents(request.insurance ?? 0);
  return {
    currency: "USD",
    customsValue: toDollars(value),
    shippingCost: toDollars(shipping),
    insurance: toDollars(insurance),
    duty: toDollars(duty.cents),
    fees: toDollars(mpfCents),
    total: toDollars(value + shipping + insurance + duty.cents + mpfCents),
    layers: duty.layers.map(({ cents, ...layer }) => ({ ...layer, amount: toDollars(cents) })),
    exemptions: duty.exemptions,
  };
}

/** The landed cost of goods that enter the US on their own. */
export function quote(tariff: Tariff, request: Request, date: string): Quote {
  const { hsCode, originCountry: origin, quantityUnit: unit, weightKg, section_232: metals } = request;
  const [usmca, facts] = [request.usmca ?? false, request.tariffFacts];
  const goods = rateGoods(tariff, { hsCode, origin, usmca, facts, unit, weightKg, metals }, date);
  const valueCents = toCents(request.productValue);
  const lot = { valueCents, quantity: request.quantity ?? undefined, weightKg: weightKg ?? undefined };
  const duty = dutyOn(tariff, goods, lot, date);
  if (isGap(duty)) {
    const warnings = [...goods.cautions, ...dataNotices(tariff, [], date)].map(toWarning);
    const versions = versionsUsed(tariff, ["import_bans"]);
    return {
      status: "unavailable",
      breakdown: null,
      ...duty,
      nearestCodes: nearestTo(tariff, hsCode),
      successors: successorsOf(tariff, hsCode),
      warnings,
      versions,
    };
  }
  const fees = new FeeSchedule(tariff.rules, date);
  const entry = { valueCents, chargedCents: duty.usmca ? null : valueCents, underOrder: goods.underOrder };
  const mpfCents = fees.mpf(entry);
  const offer = opportunityFor(tariff, goods, lot, date, duty);
  const notices = [
    ...duty.notices,
    ...(offer ? [opportunityNotice(offer, offer.code === "USMCA_OPPORTUNITY" ? mpfCents : 0, "these goods")] : []),
    ...dataNotices(tariff, duty.lists, date),
    ...fees.notices,
    ...fees.informalLimitNotices(entry, duty.layers),
  ];
  return {
    status: notices.some(({ indicative }) => indicative) ? "indicative" : "authoritative",
    breakdown: { ...itemize(request, duty, mpfCents), entryType: fees.entryType(entry) },
    warnings: [...notices.map(toWarning), ...metalDataWarnings(tariff, goods, date)],
    versions: versionsUsed(tariff, duty.lists),
  };
}
