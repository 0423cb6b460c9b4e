import { declaredDescription } from "../../catalog/descriptions.ts";
import type { Product, ProductDetails } from "../../catalog/schemas.ts";
import { formatHsCode } from "../../values/hs-code.ts";
import type { FilingFacts } from "../plan/filing.ts";
import { manufacturerId } from "./manufacturer-id.ts";

/** A product as documents show it. */
export interface Goods {
  productId: string;
  sku: string;
  name: string;
  description: string;
  hsCode: string | null;
  countryOfOrigin: string | null;
  manufacturerId: string | null;
  /** Null unless the line claims USMCA. */
  usmcaCriterion: string | null;
  unit: string;
  details: ProductDetails;
  /** Absent from an older snapshot, and for another destination than the US. */
  filing?: FilingFacts;
}

export function toGoods({ id, sku, name, details }: Product, filing?: FilingFacts): Goods {
  return {
    productId: id,
    sku,
    name,
    description: declaredDescription(details) ?? name,
    hsCode: details.hsCode ? formatHsCode(details.hsCode) : null,
    countryOfOrigin: details.countryOfOrigin ?? null,
    manufacturerId: manufacturerId(details.manufacturer),
    usmcaCriterion: details.usmca?.criterion ?? null,
    unit: details.unit ?? "pcs",
    details,
    filing,
  };
}
