import { sha256 } from "../platform/crypto.ts";
import { type Listing, type Reading, readListing } from "./retrieval/listing.ts";
import { vocabulary } from "./retrieval/vocabulary.ts";
import { wordsOf } from "./retrieval/words.ts";

const VARIANT_WORDS = new Set(
  wordsOf(`xs s m l xl xxl xxxl 2xl 3xl 4xl small medium large size color colour
    black white grey gray red blue navy green yellow pink purple brown beige`),
);

const FIRST_CHAPTER_AFTER_FOOD = "25";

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

/** The same for two listings of one kind of goods, such as two candles. A dog's coat is another kind than a coat. */
export function kindKeysOf({ mentions, uses }: Reading): string[] {
  const named = mentions.toSorted((a, b) => b.weight - a.weight);
  const places = named[0]?.goods.places;
  const purposes = uses.map(({ name }) => name).filter((name) => places?.some(({ when }) => when === name));
  const phrases = named.filter(({ goods }) => goods.places === places).map(({ phrase }) => phrase);
  return [...new Set(phrases)]
    .slice(0, MAX_KIND_KEYS)
    .map((phrase) => ["kind", ...purposes.sort(), ...wordsOf(phrase)].join(":"));
}

/** All that an approval of this listing is found by. No key has a space. */
export function keysOf(listing: Listing): string[] {
  return [gistOf(listing), ...kindKeysOf(readListing(listing))].filter(Boolean);
}
