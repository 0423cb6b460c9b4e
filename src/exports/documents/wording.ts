import type { Address } from "../../platform/fields.ts";
import type { Parcel } from "./invoice.ts";

export function joinPresent(parts: (string | null | undefined)[], separator = ", "): string {
  return parts.filter(Boolean).join(separator);
}

export function addressText({ street, city, region, postalCode, country }: Address): string {
  return joinPresent([street, city, joinPresent([region, postalCode], " "), country]);
}

export function consigneeText({
  consignee,
  destinationRegion,
  destinationPostalCode,
  destinationCountry,
}: Parcel): string {
  const place = joinPresent([destinationRegion, destinationPostalCode], " ");
  return joinPresent([consignee?.name, consignee?.street, consignee?.city, place, destinationCountry]);
}
