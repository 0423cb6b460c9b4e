// Invoices and agreements spell the same carrier, service, zone or charge in many ways. These keys make them meet.

/** `total` is a shipment billed as one amount. `other` is tax and duty, which no agreement prices. */
export type ChargeKind = "transportation" | "fuel" | "accessorial" | "other" | "total";

export interface ChargeName {
  kind: ChargeKind;
  code: string;
}

export const TRANSPORTATION: ChargeName = { kind: "transportation", code: "transportation" };
export const FUEL: ChargeName = { kind: "fuel", code: "fuel" };

export const LATE_BILLING = /^not previously billed\s*/i;

function words(text: string): string[] {
  return (
    text
      .normalize("NFKC")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

/** `UPS`, `FEDEX`, or any other carrier's name in capitals. */
export function carrierKey(name: string): string {
  const key = words(name).join(" ").toUpperCase();
  if (/^(UPS|UNITED PARCEL)\b/.test(key)) return "UPS";
  return /^(FED ?EX|FEDERAL EXPRESS)\b/.test(key) ? "FEDEX" : key;
}

/** Spreadsheets and data tools turn a code of digits into a number, and write 2 as 2.0. */
function withoutPoint(code: string): string {
  return code.replace(/^(\d+)[.,]0+$/, "$1");
}

/** Nor do they keep its leading zeros. */
function codeKey(code: string): string {
  return words(withoutPoint(code))
    .join("")
    .replace(/^0+(?=.)/, "");
}

export function trackingKey(trackingNumber: string): string {
  return withoutPoint(trackingNumber.normalize("NFKC").replace(/\s/g, "")).toUpperCase();
}

export function invoiceKey({ invoiceNumber = "" }: { invoiceNumber?: string }): string {
  return codeKey(invoiceNumber);
}

export function zoneKey(zone: string): string {
  return codeKey(zone.replace(/^zone\s*/i, ""));
}

export function serviceKey(service: string): string {
  return words(service)
    .filter((word) => word !== "ups" && word !== "fedex")
    .join("");
}

/** "Ground Residential" takes the terms of "Ground" where it has none of its own. */
export function serviceFamily(service: string): string {
  return serviceKey(service).replace(/commercial|residential|thirdparty|collect/g, "");
}

const FILLER = new Set(["surcharge", "fee", "charge", "charges", "adjustment", "discount", "incentive"]);

const ABBREVIATIONS = new Map([
  ["das", "delivery area"],
  ["ahs", "additional handling"],
  ["addl", "additional"],
  ["resi", "residential"],
  ["comm", "commercial"],
  ["dimension", "dimensions"],
  ["fsc", "fuel"],
]);

const DISCOUNT = /discount|incentive|performance pricing/i;
const FREIGHT = /^(net )?(transport(ation)?|freight|frt|base( rate)?|shipping( correction)?)$/;
const TAX = /\b(tax|taxes|gst|hst|qst|pst|vat|duty|duties)\b/;

export function isDiscount(description: string): boolean {
  return DISCOUNT.test(description);
}

/** Its codes are stored and compared across releases, so new wording goes in charge-names.ts and not here. */
export function chargeName(description: string): ChargeName {
  const code = words(description)
    .filter((word) => !FILLER.has(word))
    .map((word) => ABBREVIATIONS.get(word) ?? word)
    .join(" ")
    .replace(/^shipping correction /, "")
    .replace(/^residential delivery$/, "residential")
    .replace(/^address correction .*/, "address correction");
  if (/\bfuel\b/.test(code)) return FUEL;
  if (code === "total") return { kind: "total", code };
  if (TAX.test(code)) return { kind: "other", code };
  const discountsFreight = isDiscount(description) && /^(|earned|grace|volume|automation.*|performance.*)$/.test(code);
  if (discountsFreight || FREIGHT.test(code)) return TRANSPORTATION;
  return { kind: "accessorial", code: code || description.toLowerCase() };
}
