import { vocabulary } from "./vocabulary.ts";
import { FRENCH_LINKS, singular, spellingsOf } from "./words.ts";

const OPENERS = new Map([
  ["pour", "for"],
  ["avec", "with"],
  ["sans", "without"],
  ["et", "and"],
]);

/** Links that no English listing has by chance, unlike "a" and "l". */
const TELLING_LINKS = new Set(["de", "du", "des", "en", "aux", "pour", "avec", "sans", "et"]);

/** French puts the noun first and English last, so the translated words are turned round. */
function translate(spellings: string[]): string[] {
  const words = spellings.filter((word) => !FRENCH_LINKS.has(word));
  const chunks = words.map((word) => [word]);
  for (const { meanings, start, end } of vocabulary().french.find(words.map(singular))) {
    chunks.fill([], start, end);
    chunks[start] = spellingsOf(meanings[0]?.english ?? "");
  }
  return chunks.reverse().flat();
}

function isFrench(spellings: string[]): boolean {
  const { french, goods } = vocabulary();
  const found = french.find(spellings.filter((word) => !FRENCH_LINKS.has(word)).map(singular));
  if (found.length === 0) return false;
  const signs =
    found.filter(({ meanings }) => !meanings[0]?.isAlsoEnglish).length +
    spellings.filter((word) => TELLING_LINKS.has(word)).length;
  // "Café mug" and "eau de toilette" are English.
  const english = goods.find(spellings.map(singular)).filter(({ phrase }) => !french.has(phrase));
  return signs > english.reduce((total, { start, end }) => total + end - start, 0);
}

/** A clause's words as they are, or in English if they are French. */
export function inEnglish(spellings: string[]): string[] {
  if (!isFrench(spellings)) return spellings;
  const english: string[] = [];
  let start = 0;
  for (let end = 0; end <= spellings.length; end++) {
    const opener = OPENERS.get(spellings[end] ?? "");
    if (!opener && end < spellings.length) continue;
    if (english.at(-1) !== "without") english.push(...translate(spellings.slice(start, end)));
    if (opener) english.push(opener);
    start = end + 1;
  }
  return english;
}
