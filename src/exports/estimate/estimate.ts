import type { Product } from "../../catalog/schemas.ts";
import { lineCents } from "../../platform/money.ts";
import { type Risk, standingOf } from "../../remedies/risks.ts";
import { today } from "../../tariff/duty/data-notices.ts";
import { type EntryEstimate, estimateEntry } from "../../tariff/duty/entry.ts";
import type { Goods } from "../../tariff/duty/goods.ts";
import { usmcaProblem } from "../../tariff/duty/usmca.ts";
import type { Version } from "../../tariff/reference/datasets.ts";
import { isListed } from "../../tariff/reference/rules.ts";
import type { Tariff } from "../../tariff/reference/tariff.ts";
import { US_CUSTOMS_TERRITORY } from "../../tariff/requirements.ts";
import type { PlanInputs, PlannedOrder } from "../plan/inputs.ts";

/** What a plan's US entry is estimated from. */
export interface EntryBasis {
  tariff: Tariff;
  date: string;
  /** By product id. A product without a code or an origin has none. */
  goods: Map<string, Goods>;
  /** By product id: the trade measures that may cover it. */
  risks: Map<string, Risk[]>;
}

export interface Entry extends EntryBasis {
  estimate: EntryEstimate;
}

const NOT_FOR_DUTY: Version["dataset"][] = ["sima", "harmonized_system"];

export function entersUnitedStates({ request }: PlanInputs): boolean {
  return US_CUSTOMS_TERRITORY.includes(request.destinationCountry);
}

export function dutySources({ versions }: Tariff): Version[] {
  return versions.filter(({ dataset }) => !NOT_FOR_DUTY.includes(dataset));
}

/** Gives whether a country is under a US embargo on the plan's entry date. */
export function embargoChecker(inputs: PlanInputs): (country: string) => boolean {
  const date = entryDateOf(inputs);
  return (country) => isListed(inputs.tariff.rules.embargoes, country, date);
}

function entryDateOf({ request }: PlanInputs): string {
  return request.entryDate ?? today();
}

/** Gives, for a product that claims USMCA, why it cannot. */
export function claimChecker(inputs: PlanInputs): (product: Product) => string | undefined {
  const date = entryDateOf(inputs);
  return ({ details: { usmca, hsCode, countryOfOrigin: origin } }) =>
    usmca && origin ? usmcaProblem(inputs.tariff, { hsCode: hsCode ?? "", origin }, date) : undefined;
}

function goodsOf({ details }: Product): Goods | undefined {
  const { hsCode, countryOfOrigin: origin, usmca, unit, weightKg, section_232: metals } = details;
  return hsCode && origin ? { hsCode, origin, usmca: Boolean(usmca), unit, weightKg, metals } : undefined;
}

export function entryBasisOf(inputs: PlanInputs): EntryBasis | undefined {
  if (!entersUnitedStates(inputs)) return undefined;
  const { tariff } = inputs;
  const date = entryDateOf(inputs);
  const goods = new Map<string, Goods>();
  const risks = new Map<string, Risk[]>();
  for (const product of inputs.products.values()) {
    const standing = standingOf(tariff, inputs.standings.get(product.sku) ?? [], product.details, date);
    risks.set(product.id, standing.risks);
    const entered = goodsOf(product);
    if (entered) goods.set(product.id, { ...entered, outsideOrders: standing.outsideOrders });
  }
  return { tariff, date, goods, risks };
}

export function planEntry(basis: EntryBasis, orders: PlannedOrder[]): Entry {
  const { tariff, date, goods } = basis;
  const parcels = orders.map(({ items }) =>
    items.map(({ productId, quantity, unitValueUsd }) => {
      return { goods: goods.get(productId) ?? null, quantity, valueCents: lineCents(quantity, unitValueUsd) };
    }),
  );
  return { ...basis, estimate: estimateEntry(tariff, parcels, date) };
}
