import type { Product } from "../../catalog/schemas.ts";
import { type Risk, standingOf } from "../../remedies/risks.ts";
import { today } from "../../tariff/duty/data-notices.ts";
import { type Gap, isGap, type Metals } from "../../tariff/duty/goods.ts";
import { type RatedGoods, rateGoods } from "../../tariff/duty/rated.ts";
import { usmcaProblem } from "../../tariff/duty/usmca.ts";
import type { ListedLine, Tariff } from "../../tariff/reference/tariff.ts";
import {
  type AgencyFlag,
  agencyFlags,
  lookUp,
  missingMetalData,
  US_CUSTOMS_TERRITORY,
} from "../../tariff/requirements.ts";
import { type Share, sharer } from "../../values/sharing.ts";
import type { PlanInputs, PlannedOrder } from "./inputs.ts";

/** What the US tariff says of a product that has a code. */
export interface TariffStanding {
  lines: ListedLine[] | Gap;
  agencyFlags: AgencyFlag[];
  /** The trade measures that may cover it. */
  risks: Risk[];
  /** These two need its origin too. */
  goods?: RatedGoods;
  missingMetalData?: (keyof Metals)[];
}

export interface RatedProduct extends Product {
  /** Why its USMCA claim cannot be used, if it makes one. */
  claimProblem?: string;
  /** Absent without a code, and for another destination. */
  standing?: TariffStanding;
}

/** The products on the truck, each looked up once. The estimate, readiness and the documents all read this. */
export interface Rating {
  tariff: Tariff;
  date: string;
  entersUnitedStates: boolean;
  /** By id. */
  products: Map<string, RatedProduct>;
}

function standingInTariff(
  { tariff, standings }: PlanInputs,
  { sku, details }: Product,
  date: string,
  share: Share,
): TariffStanding | undefined {
  const { hsCode, countryOfOrigin: origin, usmca, unit, weightKg, section_232: metals, tariffFacts: facts } = details;
  if (!hsCode) return undefined;
  const { risks, outsideOrders } = standingOf(tariff, standings.get(sku) ?? [], details, date);
  const goods = origin
    ? rateGoods(tariff, { hsCode, origin, usmca: Boolean(usmca), facts, unit, weightKg, metals, outsideOrders }, date)
    : undefined;
  const found = goods?.lines ?? lookUp(tariff, hsCode);
  const lines = isGap(found) ? share(found) : found;
  return {
    lines,
    agencyFlags: share(agencyFlags(tariff, hsCode, date)),
    risks: share(risks),
    goods:
      goods &&
      Object.assign(goods, {
        lines,
        cautions: share(goods.cautions),
        claimProblem: share(goods.claimProblem),
        bans: share(goods.bans),
      }),
    missingMetalData: goods && share(missingMetalData(tariff, goods, date)),
  };
}

export function rateProducts(inputs: PlanInputs, included: PlannedOrder[]): Rating {
  const { tariff, request } = inputs;
  const date = request.entryDate ?? today();
  const entersUnitedStates = US_CUSTOMS_TERRITORY.includes(request.destinationCountry);
  const share = sharer(inputs.products.size);

  function rate(id: string): RatedProduct {
    const product = inputs.products.get(id);
    if (!product) throw new Error(`An order names product ${id}, which was not loaded.`);
    const standing = entersUnitedStates ? standingInTariff(inputs, product, date, share) : undefined;
    const { sku, name, details } = product;
    const { usmca, hsCode, countryOfOrigin: origin } = details;
    const claimProblem =
      standing?.goods || !usmca || !origin
        ? standing?.goods?.claimProblem
        : share(usmcaProblem(tariff, { hsCode: hsCode ?? "", origin }, date));
    return { id: product.id, sku, name, details, standing, claimProblem };
  }

  const ids = new Set(included.flatMap(({ items }) => items.map(({ productId }) => productId)));
  return { tariff, date, entersUnitedStates, products: new Map([...ids].map((id) => [id, rate(id)])) };
}
