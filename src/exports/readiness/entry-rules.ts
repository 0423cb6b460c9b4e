import type { EntryEstimate } from "../../tariff/duty/entry.ts";
import { opportunityNotice } from "../../tariff/duty/opportunities.ts";
import { appliesOn } from "../../tariff/reference/rules.ts";
import { US_CUSTOMS_TERRITORY } from "../../tariff/requirements.ts";
import { countryName } from "../../values/countries.ts";
import { toDollars } from "../../values/money.ts";
import { counted } from "../documents/wording.ts";
import { MAX_LISTED_PRODUCTS } from "../estimate/schemas.ts";
import type { Rating } from "../plan/rating.ts";
import type { Contents } from "../plan/snapshot.ts";
import type { Finding } from "./finding.ts";

/** It only informs, since the order is not in effect, and the default importer is the Canadian exporter. */
function importerFindings({ importerOfRecord: { name, address } }: Contents, { tariff, date }: Rating): Finding[] {
  const rule = tariff.rules.foreignImporter.find((each) => appliesOn(each, date));
  if (!rule || US_CUSTOMS_TERRITORY.includes(address.country)) return [];
  const message = `The importer of record, ${name}, is in ${countryName(address.country)}. ${rule.message}`;
  return [{ code: "FOREIGN_IMPORTER_OF_RECORD", severity: "info", field: "importerOfRecord", message }];
}

/** One message for each kind of claim, so that the shipper sees what it is worth in all. */
function claimFindings({ products }: Rating, { unmadeClaims }: EntryEstimate): Finding[] {
  if (unmadeClaims.length === 0) return [];
  const byGoods = new Map([...products.values()].map((product) => [product.standing?.goods, product]));
  return unmadeClaims.map((claim): Finding => {
    const listed = claim.goods.slice(0, MAX_LISTED_PRODUCTS).map(([goods, cents]) => {
      const product = byGoods.get(goods);
      return { productId: product?.id, sku: product?.sku, dutyUsd: toDollars(cents) };
    });
    const only = claim.goods.length === 1 ? listed[0] : undefined;
    const goods = only ? `product ${only.sku}` : counted(claim.goods.length, "product");
    const { message, details } = opportunityNotice(claim, claim.feeCents, goods);
    return {
      code: claim.code,
      severity: "info",
      field: "duty_estimate",
      message,
      product_id: only?.productId,
      details: { ...details, productCount: claim.goods.length, products: listed },
    };
  });
}

/** What concerns the entry as a whole. */
export function checkEntry(contents: Contents, rating: Rating, entry: EntryEstimate | undefined): Finding[] {
  return entry ? [...claimFindings(rating, entry), ...importerFindings(contents, rating)] : [];
}
