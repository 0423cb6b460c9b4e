import { type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../../platform/db/client.ts";
import type { Address } from "../../values/fields.ts";
import { AGENCY_FIELDS } from "../agency-data.ts";
import { isStartOfCode } from "../compare.ts";
import { releasedCustomsDescription } from "../descriptions.ts";
import { productWith } from "../queries.ts";
import type { ProductDetails } from "../schemas.ts";
import { codesAbroad } from "./by-destination.ts";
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

function section232(fields: ProductFields): ProductDetails["section_232"] {
  const { metalWeightKg, steelMeltCountry, aluminumSmeltCountry, aluminumCastCountry } = fields;
  const { aluminumSecondarySmeltCountry, section232Other } = fields;
  const metals = Object.entries({
    metalWeightKg,
    steelMeltCountry,
    aluminumSmeltCountry,
    aluminumSecondarySmeltCountry,
    aluminumCastCountry,
  }).filter(([, value]) => value !== undefined);
  if (metals.length === 0 && !section232Other) return undefined;
  return { ...JSON.parse(section232Other ?? "{}"), ...Object.fromEntries(metals) };
}

/**
 * The JSON column replaces what is stored, and a field's own column changes only that field. A download has both, so
 * a column that still has the stored value does not undo an edit of the JSON.
 */
function agencyData(fields: ProductFields, known: ProductDetails | undefined): ProductDetails["agencyData"] {
  const whole = fields.agencyData && JSON.parse(fields.agencyData);
  const given = AGENCY_FIELDS.flatMap((field) => {
    const text = fields[field];
    return text && !(whole && text === known?.agencyData?.[field]) ? [[field, text]] : [];
  });
  return given.length > 0 ? { ...(whole ?? known?.agencyData), ...Object.fromEntries(given) } : whole;
}

/**
 * `known` is the stored product, or what a new one's group agrees on. A kit's parts are not in the patch, since their
 * ids must be looked up. Undefined fields are left out when it is written as JSON.
 */
export function toPatch(fields: ProductFields, known: ProductDetails | undefined): ProductPatch {
  const { description, customsDescription, category, group, countryOfOrigin, weightKg, unit, materials } = fields;
  const { manufacturerName, requiresShipping } = fields;
  const criterion = fields.usmcaCriterion as NonNullable<ProductDetails["usmca"]>["criterion"] | undefined;
  const details = {
    ...{
      description,
      customsDescription,
      category,
      group,
      countryOfOrigin,
      weightKg,
      unit,
      materials,
      requiresShipping,
    },
    // Stores keep six digits, which must not cost a product its ten.
    hsCode: isStartOfCode(fields.hsCode, known?.hsCode) ? undefined : fields.hsCode,
    hsCodesByDestination: codesAbroad(fields, known?.hsCodesByDestination),
    manufacturer: manufacturerName ? { name: manufacturerName, address: manufacturerAddress(fields) } : undefined,
    usmca: criterion && { criterion },
    section_232: section232(fields),
    agencyData: agencyData(fields, known),
    tariffFacts: fields.tariffFacts && JSON.parse(fields.tariffFacts),
  };
  return {
    details: Object.assign(details, releasedCustomsDescription(known, details)),
    fallbacks: { description: fields.shopDescription, group: fields.shopGroup },
  };
}

/**
 * Upserts the rows of `patches`, a query with the columns id, sku, name (null keeps the stored one), details and
 * fallbacks. A manufacturer of the same name keeps its address. Section 232 data and the codes by destination merge.
 * Rows are locked in SKU order, as `upsertProducts` does.
 *
 * A queued file gives `uploadedAt`. A product that changed after that only gains the fields that it never had. The
 * file's own changes are dated to its upload, so that the next file in the queue does not take them for newer edits.
 */
export function patchProducts(db: Database, accountId: string, patches: SQL, uploadedAt?: Date): Statement {
  const at = uploadedAt ? sql`${uploadedAt}::timestamptz` : sql`now()`;
  const isNewer = uploadedAt ? sql`p.updated_at > ${at}` : sql`false`;
  const name = sql`case when ${isNewer} then p.name else excluded.name end`;
  const details = sql`case when ${isNewer} then excluded.details || p.details else p.details || excluded.details end`;
  return db.execute(sql`
    insert into products as p (account_id, id, sku, created_at, updated_at, name, details)
    select ${accountId}, given.id, given.sku, ${at}, ${at}, coalesce(given.name, stored.name, given.sku),
      (given.fallbacks - array(select jsonb_object_keys(stored.details))) || given.details || jsonb_strip_nulls(
        jsonb_build_object(
          'manufacturer', case when lower(stored.details #>> '{manufacturer,name}') = lower(given.details #>> '{manufacturer,name}')
            then (stored.details -> 'manufacturer') || (given.details -> 'manufacturer') end,
          'section_232', (stored.details -> 'section_232') || (given.details -> 'section_232'),
          'hsCodesByDestination', (stored.details -> 'hsCodesByDestination') || (given.details -> 'hsCodesByDestination')))
    from (${patches}) as given
    left join lateral (
      select name, jsonb_strip_nulls(details) as details from ${productWith(accountId, "sku", sql`given.sku`)}
    ) as stored on true
    order by given.sku
    on conflict (account_id, sku) do update
    set name = ${name}, details = ${details}, updated_at = greatest(p.updated_at, ${at})
    where p.name <> ${name} or p.details <> ${details}`);
}
