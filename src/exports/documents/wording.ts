import Big from "big.js";
import type { ProductDetails } from "../../catalog/schemas.ts";
import type { Bond } from "../../parties/importer.ts";
import type { Party } from "../../parties/schemas.ts";
import type { NamedAmount, Person } from "../../parties/terms.ts";
import type { Address } from "../../values/fields.ts";
import { displayDollars } from "../../values/money.ts";
import type { Snapshot, SnapshotOrder } from "../plan/snapshot.ts";

export const NOT_GIVEN = "Not given";

export function joinPresent(parts: (string | false | null | undefined)[], separator = ", "): string {
  return parts.filter(Boolean).join(separator);
}

/** A user's line breaks would let one cell fill pages. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ");
}

/** On one line, and at most `length` long. */
export function clipped(text: string, length: number): string {
  const line = oneLine(text);
  return line.length <= length ? line : `${line.slice(0, length - 3).replace(/[\ud800-\udbff]$/, "")}...`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export function addressText({ street, city, region, postalCode, country }: Address, afterStreet = ", "): string {
  return street + afterStreet + joinPresent([city, joinPresent([region, postalCode], " "), country]);
}

export function partyText({ name, address, taxId, phone, email }: Party): string {
  return joinPresent([name, addressText(address, "\n"), taxId && `Tax ID ${taxId}`, phone, email], "\n");
}

export function personText({ name, title, phone, email }: Person, separator = "\n"): string {
  return joinPresent([joinPresent([name, title]), phone, email], separator);
}

export function manufacturerText(maker: ProductDetails["manufacturer"]): string {
  if (!maker) return NOT_GIVEN;
  return `${maker.name}, ${maker.address ? addressText(maker.address) : "address not given"}`;
}

export function consigneeText(parcel: Omit<SnapshotOrder, "items" | "sale">): string {
  const { consignee, destinationRegion, destinationPostalCode, destinationCountry } = parcel;
  const place = joinPresent([destinationRegion, destinationPostalCode], " ");
  const name = consignee?.name ?? "Consignee not given";
  return joinPresent([name, consignee?.street, consignee?.city, place, destinationCountry]);
}

export function haulText({ load, carrier }: Pick<Snapshot, "load" | "carrier">): string {
  if (!load) return NOT_GIVEN;
  const numbers = { SCAC: carrier?.scac, MC: carrier?.mcNumber, USDOT: carrier?.dotNumber };
  return joinPresent([
    carrier?.name ?? "Carrier not given",
    ...Object.entries(numbers).map(([kind, number]) => number && `${kind} ${number}`),
    `load ${load.externalId}`,
  ]);
}

export function amountsText(amounts: NamedAmount[] | null | undefined): string {
  if (!amounts) return NOT_GIVEN;
  const lines = amounts.map(({ name, amountUsd, includedInPrices }) => {
    const where = typeof includedInPrices === "boolean" && `(${includedInPrices ? "in" : "not in"} the prices)`;
    return joinPresent([`${name}: ${displayDollars(amountUsd)}`, where], " ");
  });
  return lines.join("\n") || "None";
}

/** At least three decimals, so that a column lines up, and none dropped. */
export function weightText(weightKg: number | null): string {
  if (weightKg === null) return NOT_GIVEN;
  const [whole, decimals = ""] = new Big(weightKg).toFixed().split(".");
  return `${whole}.${decimals.padEnd(3, "0")}`;
}

export function metalText({ section_232: metal }: ProductDetails): string {
  if (!metal) return "";
  const smelted = joinPresent([metal.aluminumSmeltCountry, metal.aluminumSecondarySmeltCountry], " and ");
  return joinPresent([
    typeof metal.metalWeightKg === "number" && `${metal.metalWeightKg} kg of metal per unit`,
    metal.steelMeltCountry && `steel melted and poured in ${metal.steelMeltCountry}`,
    smelted && `aluminium smelted in ${smelted}`,
    metal.aluminumCastCountry && `aluminium cast in ${metal.aluminumCastCountry}`,
  ]);
}

/** The time as it was given, which is the one that the driver was told. */
export function arrivalText(arrivalAt: string): string {
  const zone = /(Z|[+-]\d\d:\d\d)$/.exec(arrivalAt)?.[0];
  return `${arrivalAt.slice(0, 16).replace("T", " ")} ${zone ? `UTC${zone.replace("Z", "")}` : "local time"}`;
}

export function bondText({ type, number, suretyCode }: Bond): string {
  const name = type === "continuous" ? "Continuous bond" : "Single-transaction bond";
  return joinPresent([joinPresent([name, number], " "), suretyCode && `surety ${suretyCode}`]);
}
