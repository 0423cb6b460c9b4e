import countries from "i18n-iso-countries/index.js";
import english from "i18n-iso-countries/langs/en.json" with { type: "json" };
import french from "i18n-iso-countries/langs/fr.json" with { type: "json" };

let codesBySpelling: Map<string, string> | undefined;

function simplify(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\p{M}.\s]|(?<=\p{L}{2})-/gu, "")
    .toUpperCase();
}

function indexSpellings(): Map<string, string> {
  const index = new Map<string, string>();
  const ambiguous = new Set<string>();
  for (const [code, names] of Object.entries(english.countries)) {
    for (const spelling of [code, countries.alpha2ToAlpha3(code) ?? code, ...[names].flat()].map(simplify)) {
      if ((index.get(spelling) ?? code) !== code) ambiguous.add(spelling);
      index.set(spelling, code);
    }
  }
  for (const spelling of ambiguous) index.delete(spelling);
  for (const [code, names] of Object.entries({ ...french.countries, US: [french.countries.US, "États-Unis"].flat() })) {
    for (const spelling of [names].flat().map(simplify))
      if (!index.has(spelling) && !ambiguous.has(spelling)) index.set(spelling, code);
  }
  return index;
}

/** The ISO 3166 two-letter code for a code or an English or French name, as people type them (` us `, `UK`, `Viet Nam`). */
export function readCountry(text: string): string | undefined {
  codesBySpelling ??= indexSpellings();
  // WooCommerce writes "United States (US)".
  return codesBySpelling.get(simplify(text)) ?? codesBySpelling.get(simplify(text.replace(/\([A-Z]{2}\)\s*$/, "")));
}

export function readMetalCountry(text: string): string | undefined {
  return ["UN", "OTH"].find((code) => code === simplify(text)) ?? readCountry(text);
}

export function countryName(code: string): string {
  const names: Record<string, string | string[]> = english.countries;
  return [names[code] ?? code].flat()[0] ?? code;
}
