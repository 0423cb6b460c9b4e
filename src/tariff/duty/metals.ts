import Big from "big.js";
import { type ExemptionRule, namesCode, namesCountry, type ProgrammeRate } from "../reference/rules.ts";
import type { Goods, Metals } from "./goods.ts";

export type Metal = "steel" | "aluminum" | "copper";

const METAL_BY_CHAPTER: Record<string, Metal> = { 72: "steel", 73: "steel", 74: "copper", 76: "aluminum" };

/** Outside the metal chapters only the shipper knows, since the published list's metal column is unreliable. */
export function metalOf({ hsCode, metals }: Pick<Goods, "hsCode" | "metals">): Metal | undefined {
  const ofChapter = METAL_BY_CHAPTER[hsCode.slice(0, 2)];
  if (ofChapter) return ofChapter;
  if (metals?.aluminumSmeltCountry || metals?.aluminumCastCountry) return "aluminum";
  return metals?.steelMeltCountry ? "steel" : undefined;
}

export function metalCountries(metals: Metals | null | undefined): string[] {
  const { steelMeltCountry, aluminumSmeltCountry, aluminumSecondarySmeltCountry, aluminumCastCountry } = metals ?? {};
  return [steelMeltCountry, aluminumSmeltCountry, aluminumSecondarySmeltCountry, aluminumCastCountry].flatMap(
    (country) => country ?? [],
  );
}

export function fitsMetal({ metal, allMetalFrom, anyMetalFrom }: ProgrammeRate, goods: Goods): boolean {
  const countries = metalCountries(goods.metals);
  if (metal && metal !== metalOf(goods)) return false;
  if (anyMetalFrom && !countries.some((country) => namesCountry(anyMetalFrom, country))) return false;
  return !allMetalFrom || (countries.length > 0 && countries.every((country) => namesCountry(allMetalFrom, country)));
}

/** Whether the goods hold too little metal for the programme to charge them. */
export function lowMetalTest(lowMetal: ExemptionRule["lowMetal"], goods: Goods): "exempt" | "charged" | "unknown" {
  if (!lowMetal || namesCode(lowMetal.exceptCodes, goods.hsCode)) return "charged";
  const metalKg = goods.metals?.metalWeightKg;
  if (typeof metalKg !== "number" || !goods.weightKg) return "unknown";
  return new Big(metalKg).times(100).lt(new Big(goods.weightKg).times(lowMetal.belowPercent)) ? "exempt" : "charged";
}
