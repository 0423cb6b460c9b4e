import type { ProductDetails } from "../../catalog/schemas.ts";
import type { Address } from "../../values/fields.ts";
import { plainLetters } from "../../values/plain-letters.ts";
import { provinceOf } from "../../values/provinces.ts";

// The manufacturer identification code of 19 CFR part 102, appendix.

const CITY_STATES: Record<string, string> = { HK: "HON", SG: "SIN", MO: "MAC" };
const GENERIC_PREFIX = /^(PT|JSC|OAO|OOO|ZAO|FABRICA DE ARTIGOS DE VESTUARIO|COMPANHIA TEXTIL) /;
const SKIPPED_WORD = /^([A-Z]|AN|AND|OF|THE)$/;

function countryPart(address: Address): string | undefined {
  return address.country === "CA" ? provinceOf(address)?.originCode : address.country;
}

function namePart(name: string): string {
  return plainLetters(name)
    .replace(/\s*[-–]\s*|['’]/g, "")
    .replace(/[^A-Z0-9]+/g, " ")
    .trim()
    .replace(/\b[A-Z]( [A-Z]\b)+/g, (initials) => initials.replaceAll(" ", ""))
    .replace(GENERIC_PREFIX, "")
    .split(" ")
    .filter((word) => !SKIPPED_WORD.test(word))
    .slice(0, 2)
    .map((word) => word.slice(0, 3))
    .join("");
}

function numberPart(street: string): string {
  const numbers = (plainLetters(street).match(/\d+([,-]\d+)*/g) ?? []).map((number) => number.replace(/\D/g, ""));
  return numbers.sort((a, b) => Number(b) - Number(a))[0]?.slice(0, 4) ?? "";
}

function cityPart({ city, country }: Address): string {
  const letters = plainLetters(city).replace(/^THE\s|[^A-Z]/g, "");
  return CITY_STATES[country] ?? letters.slice(0, 3);
}

/** Null when a part cannot be had: no address, no Canadian province, or no Latin letters in the name or city. */
export function manufacturerId(manufacturer: ProductDetails["manufacturer"]): string | null {
  if (!manufacturer?.address) return null;
  const { name, address } = manufacturer;
  const [country, maker, city] = [countryPart(address), namePart(name), cityPart(address)];
  return country && maker && city ? `${country}${maker}${numberPart(address.street)}${city}` : null;
}
