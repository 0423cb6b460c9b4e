import { type AgencyField, readAgencyData } from "../../catalog/agency-data.ts";
import type { ProductDetails } from "../../catalog/schemas.ts";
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

export function checkAgencyData({ sku, details, standing }: RatedProduct): Finding[] {
  const lacking = lackingFdaData(standing?.agencyFlags ?? [], details);
  if (lacking.length === 0) return [];
  const message = `The broker will ask for the FDA data of product ${sku}. Sync its agencyData with ${lacking.join(" and ")}.`;
  return [{ code: "MISSING_AGENCY_DATA", severity: "info", field: "agencyData", message, details: { lacking } }];
}
