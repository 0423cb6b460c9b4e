import type { Product, ProductDetails } from "../../catalog/schemas.ts";
import { formatHsCode } from "../../platform/hs-code.ts";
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
}

const USMCA_COUNTRIES = ["CA", "MX", "US"];

/** A claim on goods made outside the three countries never reaches a document. */
export function usmcaCriterionOf({ usmca, countryOfOrigin }: ProductDetails): string | null {
  return usmca && USMCA_COUNTRIES.includes(countryOfOrigin ?? "") ? usmca.criterion : null;
}

export function toGoods({ id, sku, name, details }: Product): Goods {
  return {
    productId: id,
    sku,
    name,
    description: details.description ?? name,
    hsCode: details.hsCode ? formatHsCode(details.hsCode) : null,
    countryOfOrigin: details.countryOfOrigin ?? null,
    manufacturerId: manufacturerId(details.manufacturer),
    usmcaCriterion: usmcaCriterionOf(details),
    unit: details.unit ?? "pcs",
    details,
  };
}
