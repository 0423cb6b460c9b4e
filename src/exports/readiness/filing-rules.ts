import { type AgencyField, readAgencyData } from "../../catalog/agency-data.ts";
import type { ProductDetails } from "../../catalog/schemas.ts";
import { isGap } from "../../tariff/duty/goods.ts";
import { readUnit } from "../../tariff/duty/units.ts";
import type { RatedProduct } from "../plan/rating.ts";
import type { Finding } from "./finding.ts";

/** By agency flag. The other flags apply only to some of the goods under their codes, so nothing is asked for them. */
const NEEDED: Record<string, AgencyField[]> = {
  FDA_PRIOR_NOTICE: ["fdaProductCode", "fdaFacilityRegistration"],
  FDA_REGULATED: ["fdaProductCode"],
};

export function lackingFdaData(flags: { code: string }[], { agencyData }: ProductDetails): AgencyField[] {
  const needed = flags.flatMap(({ code }) => NEEDED[code] ?? []);
  if (needed.length === 0) return [];
  const given = readAgencyData(agencyData);
  return [...new Set(needed)].filter((field) => !given[field]);
}

function agencyFindings({ sku, details, standing }: RatedProduct): Finding[] {
  const lacking = lackingFdaData(standing?.agencyFlags ?? [], details);
  if (lacking.length === 0) return [];
  const message = `The broker will ask for the FDA data of product ${sku}. Sync its agencyData with ${lacking.join(" and ")}.`;
  return [{ code: "MISSING_AGENCY_DATA", severity: "info", field: "agencyData", message, details: { lacking } }];
}

const PAIRS = /\bprs\b/;

function unitFindings({ sku, details: { unit }, standing }: RatedProduct): Finding[] {
  const line = standing && !isGap(standing.lines) ? standing.lines[0] : undefined;
  if (!line?.units.some((each) => PAIRS.test(each)) || readUnit(unit ?? "pcs")?.dimension === "pairs") return [];
  const message = `The entry counts product ${sku} in pairs, and it is sold in ${unit ?? "pcs"}, so the broker must ask. If one is a pair, set its unit to pair.`;
  return [{ code: "UNIT_NOT_PAIRS", severity: "info", field: "unit", message }];
}

/** What the entry worksheet will lack, and the shipper can still supply. */
export function checkFiling(product: RatedProduct): Finding[] {
  return [...agencyFindings(product), ...unitFindings(product)];
}
