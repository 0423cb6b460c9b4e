import { plainLetters } from "./plain-letters.ts";

export interface Province {
  /** The postal abbreviation. */
  code: string;
  /** What a US entry has in place of CA. */
  originCode: string;
}

const PROVINCES: [code: string, originCode: string, otherSpellings: RegExp][] = [
  ["AB", "XA", /^(ALTA|ALBERTA)$/],
  ["BC", "XC", /^(BRITISHCOLUMBIA|COLOMBIEBRITANNIQUE)$/],
  ["MB", "XM", /^MANITOBA$/],
  ["NB", "XB", /^(NEWBRUNSWICK|NOUVEAUBRUNSWICK)$/],
  ["NL", "XW", /^(NEWFOUNDLAND|TERRENEUVE)/],
  ["NT", "XT", /^(NWT|NORTHWESTTERRITORIES)$/],
  ["NS", "XN", /^(NOVASCOTIA|NOUVELLEECOSSE)$/],
  ["NU", "XV", /^NUNAVUT$/],
  ["ON", "XO", /^(ONT|ONTARIO)$/],
  ["PE", "XP", /^(PEI|PRINCEEDWARDISLAND)$/],
  ["QC", "XQ", /^(PQ|QUEBEC)$/],
  ["SK", "XS", /^(SASK|SASKATCHEWAN)$/],
  ["YT", "XY", /^YUKON$/],
];

/** The province or territory of a Canadian address. */
export function provinceOf({ country, region }: { country: string; region?: string | null }): Province | undefined {
  if (country !== "CA") return undefined;
  const name = plainLetters(region ?? "").replace(/[^A-Z]/g, "");
  const found = PROVINCES.find(([code, , otherSpellings]) => code === name || otherSpellings.test(name));
  return found && { code: found[0], originCode: found[1] };
}
