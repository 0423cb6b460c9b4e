// Words that name no particular article: those that CBP's cargo messages reject, and their like.
const VAGUE_WORDS = new Set(
  `accessory apparel appliance article assorted auto automotive cargo chemical clothes clothing component consolidated
  consumer contain daily device effect electrical electronic equipment fak food foodstuff freight garment general gift good
  household item machine machinery material merch merchandise metal misc miscellaneous mixed na necessity new none order other package
  parcel part personal plastic present product said sample spare stc stuff supply tbd textile thing tool toy unknown used various`.split(
    /\s+/,
  ),
);

const FILLER_WORDS = new Set(["a", "an", "and", "for", "of", "or", "the", "to", "with"]);

function isVagueWord(word: string): boolean {
  return [word, word.replace(/s$/, ""), word.replace(/ies$/, "y")].some((form) => VAGUE_WORDS.has(form));
}

/** True when no word says what the goods are: "gift" and "auto parts" are vague, "gift box of cardboard" is not. */
export function isVague(description: string): boolean {
  const words = description.toLowerCase().match(/\p{L}{2,}/gu) ?? [];
  return words.every((word) => FILLER_WORDS.has(word) || isVagueWord(word));
}
