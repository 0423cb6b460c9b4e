import type { Address } from "../../values/fields.ts";
import { provinceOf } from "../../values/provinces.ts";
import type { Contents } from "../plan/snapshot.ts";
import { consigneeOf } from "./consignee.ts";

/** A manifest takes a state or province only as its abbreviation. */
export function regionCodeOf(address: Address): string | undefined {
  return provinceOf(address)?.code ?? /^[A-Z]{2,3}$/.exec(address.region?.replaceAll(".", "").toUpperCase() ?? "")?.[0];
}

/** What an e-manifest needs and these contents lack. */
export function manifestGaps(contents: Contents): string[] {
  const { warehouse, exporter, terms, products } = contents;
  const { address } = consigneeOf(contents);
  return [
    !provinceOf(warehouse.address) && "the warehouse's province",
    !exporter.address.postalCode && "the exporter's postal code",
    !address.postalCode && "the consignee's postal code",
    !regionCodeOf(address) && "the consignee's state, as two letters",
    !terms.grossWeightKg && products.some(({ details }) => !details.weightKg) && "the gross weight",
  ].filter((gap) => gap !== false);
}
