import type { PlannedOrder } from "./inputs.ts";

/** Places that have US addresses and a country code of their own, with their names and the starts of their ZIP codes. */
const PLACES: [country: string, region: RegExp, zip?: RegExp][] = [
  ["PR", /^(pr|puerto rico)$/, /^00[679]/],
  ["VI", /^(vi|usvi|(us |united states )?virgin islands( us)?)$/, /^008/],
  ["AS", /^(as|american samoa)$/, /^96799/],
  ["MP", /^(mp|cnmi|northern mariana( island)?s)$/, /^9695/],
  ["PW", /^(pw|palau)$/, /^969(39|40)/],
  ["FM", /^(fm|(federated states of )?micronesia)$/, /^9694/],
  ["MH", /^(mh|marshall islands)$/, /^969[67]/],
  ["GU", /^(gu|guam)$/, /^969/],
  ["UM", /^(um|(us |united states )?minor outlying islands)$/],
];

type Address = Pick<PlannedOrder, "destinationCountry" | "destinationRegion" | "destinationPostalCode">;

/** The country that an order goes to. Stores write a territory as a country, or as a state of the US. */
export function placeOf({ destinationCountry, destinationRegion, destinationPostalCode }: Address): string {
  if (destinationCountry !== "US") return destinationCountry;
  const region = (destinationRegion ?? "").toLowerCase().replace(/^us-|[.,()]/g, "");
  const place =
    PLACES.find(([, name]) => name.test(region)) ?? PLACES.find(([, , zip]) => zip?.test(destinationPostalCode ?? ""));
  return place?.[0] ?? "US";
}

export function hasUsAddresses(country: string): boolean {
  return PLACES.some(([place]) => place === country);
}
