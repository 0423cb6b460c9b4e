import { z } from "zod";
import { MAX_DESCRIPTION, MAX_NAME, type ProductFields } from "../../catalog/import/product-row.ts";
import { NO_OPTION, variantName } from "../../catalog/import/stores/variants.ts";
import { readWeight } from "../../catalog/import/weight.ts";
import { orRowError, quoted, RowError } from "../../formats/table/faults.ts";
import type { Remark } from "../../orders/import/rows.ts";
import { readCountry } from "../../values/countries.ts";
import { isWellFormedHsCode, readHsCode } from "../../values/hs-code.ts";
import { shorten } from "../../values/text.ts";
import type { StoreVariant } from "../platform.ts";
import { id, sku, withoutGaps, words } from "./values.ts";

export const countryCodes = z.array(z.object({ countryCode: z.string(), harmonizedSystemCode: words }));

export const variantNode = z.object({
  id,
  sku,
  selectedOptions: z.array(z.object({ value: words })),
  product: z.object({
    title: words,
    handle: words.pipe(z.string()),
    productType: words,
    isGiftCard: z.boolean(),
    description: words,
  }),
  inventoryItem: z.object({
    id,
    requiresShipping: z.boolean(),
    duplicateSkuCount: z.number(),
    harmonizedSystemCode: words,
    countryCodeOfOrigin: words,
    measurement: z.object({ weight: z.object({ value: z.number(), unit: words.pipe(z.string()) }).nullish() }),
    countryHarmonizedSystemCodes: z.object({ pageInfo: z.object({ hasNextPage: z.boolean() }), nodes: countryCodes }),
  }),
});

export type VariantNode = z.output<typeof variantNode>;

export type Item = VariantNode["inventoryItem"];

export function usCodeOf({ countryHarmonizedSystemCodes }: Item): string | undefined {
  return countryHarmonizedSystemCodes.nodes.find(({ countryCode }) => countryCode === "US")?.harmonizedSystemCode;
}

/** A general code of ten digits may well be Canada's, so only the six that all countries share are trusted. */
function codeOf(item: Item): string | undefined {
  const [us = "", general = ""] = [usCodeOf(item), item.harmonizedSystemCode].map((code) => code && readHsCode(code));
  const code = [us, us.slice(0, 6), general.slice(0, 6)].find(isWellFormedHsCode);
  const given = usCodeOf(item) ?? item.harmonizedSystemCode;
  if (code || !given) return code;
  throw new RowError("INVALID_HS_CODE", `${quoted(given)} is not a tariff code.`);
}

function originOf({ countryCodeOfOrigin: given }: Item): string | undefined {
  const country = given && readCountry(given);
  if (country || !given) return country;
  throw new RowError("INVALID_COUNTRY", `${quoted(given)} is not a country of origin.`);
}

/** Shopify has 0 for a weight that nobody entered. */
function weightOf({ measurement: { weight } }: Item): number | undefined {
  return (weight && readWeight(weight.value.toFixed(6), weight.unit, { decimal: ".", certain: true })) || undefined;
}

/** The same fields as Shopify's product and inventory files give. A value that cannot be used is left out, and named. */
export function mapVariant({ id, sku, selectedOptions, product, inventoryItem: item }: VariantNode): StoreVariant {
  const warnings: Remark[] = [];
  function usable<Value>(read: (item: Item) => Value): Value | undefined {
    const value = orRowError(() => read(item));
    if (!(value instanceof RowError)) return value;
    warnings.push({ reason: value.reason, message: `${value.message} It was not stored.` });
    return undefined;
  }
  const options = selectedOptions.flatMap(({ value }) => (value && !NO_OPTION.test(value) ? value : []));
  const handle = shorten(product.handle, MAX_NAME);
  const fields: ProductFields = {
    name: variantName(product.title ?? handle, options.join(" / ")),
    category: product.productType && shorten(product.productType, MAX_NAME),
    shopDescription: product.description && shorten(product.description, MAX_DESCRIPTION),
    shopGroup: handle,
    hsCode: usable(codeOf),
    countryOfOrigin: usable(originOf),
    weightKg: usable(weightOf),
    requiresShipping: item.requiresShipping && !product.isGiftCard,
  };

  return { id, sku, isSkuShared: item.duplicateSkuCount > 0, handle, options, fields: withoutGaps(fields), warnings };
}
