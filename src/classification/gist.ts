import { sha256 } from "../platform/crypto.ts";
import { type Listing, readSubject, type Subject } from "./retrieval/listing.ts";
import { FIRST_CHAPTER_AFTER_FOOD } from "./retrieval/schedule-index.ts";
import { vocabulary } from "./retrieval/vocabulary.ts";
import { wordsOf } from "./retrieval/words.ts";

const VARIANT_WORDS = new Set(
  wordsOf(`xs s m l xl xxl xxxl 2xl 3xl 4xl small medium large size color colour
    black white grey gray red blue navy green yellow pink purple brown beige`),
);

/** Green tea is not black tea in another colour, and the size of a food's pack can change its code. */
function namesFood(words: string[]): boolean {
  const places = vocabulary()
    .goods.find(words)
    .flatMap(({ meanings }) => meanings.flatMap((goods) => goods.places));
  return places.some(({ prefix }) => prefix < FIRST_CHAPTER_AFTER_FOOD);
}

/** The same for two listings that differ only in size, colour, case or punctuation. Empty if nothing else is said. */
export function gistOf({ name, description, materials }: Listing): string {
  const all = wordsOf([name, description, materials].join(" "));
  const words = namesFood(all) ? all : all.filter((word) => !VARIANT_WORDS.has(word));
  return words.length > 0 ? sha256([...new Set(words)].join(" ")).slice(0, 24) : "";
}

const MAX_KIND_KEYS = 3;
const MAX_KEY_LENGTH = 60;

/** The same for two listings of one kind of goods, such as two candles. A dog's coat is another kind than a coat. */
export function kindKeysOf({ mentions, chief, uses, leading, unexplained }: Subject): string[] {
  if (!chief) {
    // Goods that the vocabulary lacks are known by the noun that ends their title.
    const noun = leading[0]?.words.findLast((word) => unexplained.includes(word));
    return noun && /^\p{L}{3,40}$/u.test(noun) ? [`kind:${noun}`] : [];
  }
  const { places } = chief.goods;
  const purposes = [...uses.keys()]
    .map(({ name }) => name)
    .filter((name) => places.some(({ when }) => when?.includes(name)));
  // A vague word names a kind only with the word before it: an egg holder is not like a phone holder.
  const names = mentions
    .filter(({ goods }) => goods.places === places)
    .map(({ goods, phrase, clause, start, end }) =>
      (goods.holds ? clause.words.slice(Math.max(0, start - 1), end) : wordsOf(phrase))
        .join(":")
        .slice(0, MAX_KEY_LENGTH),
    );
  return [...new Set(names)].slice(0, MAX_KIND_KEYS).map((name) => ["kind", ...purposes.sort(), name].join(":"));
}

/** All that an approval of this listing is found by. No key has a space. */
export function keysOf(listing: Listing): string[] {
  return [gistOf(listing), ...kindKeysOf(readSubject(listing))].filter(Boolean);
}
