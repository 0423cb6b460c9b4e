import { type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../../platform/db/client.ts";
import type { Address } from "../../platform/fields.ts";
import type { ProductDetails } from "../schemas.ts";
import type { ProductFields } from "./product-row.ts";

/** What a file changes in a product. */
export interface ProductPatch {
  /** Replaces what is stored, field by field. */
  details: ProductDetails;
  /** Fills only what the product lacks. */
  fallbacks: ProductDetails;
}

function manufacturerAddress(fields: ProductFields): Address | undefined {
  const { manufacturerStreet: street, manufacturerCity: city, manufacturerCountry: country } = fields;
  const { manufacturerRegion: region, manufacturerPostalCode: postalCode } = fields;
  return street && city && country ? { street, city, region, postalCode, country } : undefined;
}

export const INCOMPLETE_ADDRESS = {
  reason: "INCOMPLETE_MANUFACTURER_ADDRESS",
  message: "The manufacturer's address needs a name, a street, a city and a country. It was not stored.",
};

export function hasIncompleteAddress(fields: ProductFields): boolean {
  const begun = fields.manufacturerStreet ?? fields.manufacturerCity;
  return begun !== undefined && !(fields.manufacturerName && manufacturerAddress(fields));
}

/** Undefined fields are left out when it is written as JSON. */
export function toPatch(fields: ProductFields): ProductPatch {
  const { description, category, hsCode, countryOfOrigin, weightKg, unit, materials, manufacturerName } = fields;
  const { metalWeightKg, steelMeltCountry, aluminumSmeltCountry, aluminumCastCountry } = fields;
  const { aluminumSecondarySmeltCountry } = fields;
  const metals = {
    metalWeightKg,
    steelMeltCountry,
    aluminumSmeltCountry,
    aluminumSecondarySmeltCountry,
    aluminumCastCountry,
  };
  const criterion = fields.usmcaCriterion as NonNullable<ProductDetails["usmca"]>["criterion"] | undefined;
  return {
    details: {
      ...{ description, category, hsCode, countryOfOrigin, weightKg, unit, materials },
      manufacturer: manufacturerName ? { name: manufacturerName, address: manufacturerAddress(fields) } : undefined,
      usmca: criterion && { criterion },
      section_232: Object.values(metals).some((value) => value !== undefined) ? metals : undefined,
    },
    fallbacks: { description: fields.shopDescription },
  };
}

/**
 * Upserts the rows of `patches`, a query with the columns id, sku, name (null keeps the stored one), details and
 * fallbacks. A manufacturer of the same name keeps its address, and Section 232 data merges field by field.
 * Rows are locked in SKU order, as `upsertProducts` does.
 */
export function patchProducts(db: Database, accountId: string, patches: SQL): Statement {
  return db.execute(sql`
    insert into products as p (account_id, id, sku, name, details)
    select ${accountId}, given.id, given.sku, coalesce(given.name, stored.name, given.sku),
      (given.fallbacks - array(select jsonb_object_keys(stored.details))) || given.details || jsonb_strip_nulls(
        jsonb_build_object(
          'manufacturer', case when lower(stored.details #>> '{manufacturer,name}') = lower(given.details #>> '{manufacturer,name}')
            then (stored.details -> 'manufacturer') || (given.details -> 'manufacturer') end,
          'section_232', (stored.details -> 'section_232') || (given.details -> 'section_232')))
    from (${patches}) as given
    left join lateral (
      select name, jsonb_strip_nulls(details) as details from products
      where account_id = ${accountId} and sku = given.sku limit 1) as stored on true
    order by given.sku
    on conflict (account_id, sku) do update
    set name = excluded.name, details = p.details || excluded.details, updated_at = now()
    where p.name <> excluded.name or p.details <> p.details || excluded.details`);
}
