import type { AgencyField } from "../../../catalog/agency-data.ts";
import { lackingFdaData } from "../../readiness/filing-rules.ts";
import type { EntryLine } from "./lines.ts";

const AGENCY_DATA: Partial<Record<AgencyField, string>> = {
  fdaProductCode: "FDA product code",
  fdaFacilityRegistration: "FDA facility registration",
};

const METAL_DATA = {
  metalWeightKg: "metal weight",
  steelMeltCountry: "steel's country of melt and pour",
  aluminumSmeltCountry: "aluminium's country of smelt",
  aluminumSecondarySmeltCountry: "aluminium's second country of smelt",
  aluminumCastCountry: "aluminium's country of cast",
};

/** Both metals are asked of goods that have not said which they hold. */
function metalGaps(lacking: (keyof typeof METAL_DATA)[]): string[] {
  if (!lacking.includes("steelMeltCountry") || !lacking.includes("aluminumSmeltCountry"))
    return lacking.map((field) => METAL_DATA[field]);
  const weight = lacking.includes("metalWeightKg") ? [METAL_DATA.metalWeightKg] : [];
  return [...weight, "which metal, and where it was melted or smelted"];
}

/** What filing a line needs and the package cannot give. */
export function gapsOf({ goods: [goods], scheduleQuantities, province, weightKg, duty }: EntryLine): string[] {
  const { hsCode, countryOfOrigin, manufacturerId, filing, details } = goods;
  const unknown = (scheduleQuantities ?? []).filter(({ quantity }) => quantity === null);
  return [
    hsCode?.length !== "0000.00.0000".length && "ten-digit code",
    !countryOfOrigin && "origin",
    countryOfOrigin === "CA" && !province && "province of origin",
    !manufacturerId && "manufacturer ID",
    !duty && "chapter 99 numbers and rates",
    ...(duty?.additional ?? []).map(({ heading, rate, note }) => !heading && rate !== null && `heading for ${note}`),
    !scheduleQuantities && "quantity in the schedule's units",
    ...unknown.map(({ unit }) => (unit === "kg" ? "net weight" : `quantity in ${unit}`)),
    weightKg === null && !unknown.some(({ unit }) => unit === "kg") && "net weight",
    ...metalGaps(filing?.lackingMetalData ?? []),
    ...lackingFdaData(filing?.agencies ?? [], details).map((field) => AGENCY_DATA[field] ?? field),
  ].filter((gap) => gap !== false);
}
