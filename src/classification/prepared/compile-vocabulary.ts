import { type PackedBook, PhraseBook } from "../retrieval/phrase-book.ts";
import type { Facet, Trait } from "../retrieval/traits.ts";
import { FRENCH_LINKS, spellingsOf, wordsOf } from "../retrieval/words.ts";
import apparel from "../vocabulary/apparel.json";
import beautyAndHealth from "../vocabulary/beauty-and-health.json";
import electronics from "../vocabulary/electronics.json";
import food from "../vocabulary/food.json";
import french from "../vocabulary/french.json";
import home from "../vocabulary/home.json";
import jewelleryAndBags from "../vocabulary/jewellery-and-bags.json";
import machines from "../vocabulary/machines-and-materials.json";
import media from "../vocabulary/media-and-collectibles.json";
import officeAndCrafts from "../vocabulary/office-and-crafts.json";
import playAndSport from "../vocabulary/play-and-sport.json";
import roles from "../vocabulary/roles.json";
import synonyms from "../vocabulary/synonyms.json";
import toolsAndGarden from "../vocabulary/tools-and-garden.json";
import traits from "../vocabulary/traits.json";
import uses from "../vocabulary/uses.json";
import vehicles from "../vocabulary/vehicles.json";

export const GOODS_FILES = [
  apparel,
  beautyAndHealth,
  electronics,
  food,
  home,
  jewelleryAndBags,
  machines,
  media,
  officeAndCrafts,
  playAndSport,
  toolsAndGarden,
  vehicles,
];

/** Goods, with the position of their entry's places. */
type GoodsEntry = [places: number, ...marks: ("vague" | "pictures" | "holds")[]];

/** The vocabulary with every phrase in the spelling by which it is looked up. Traits are known by their positions. */
export interface CompiledVocabulary {
  places: string[];
  goods: PackedBook<GoodsEntry>;
  traits: Trait[];
  shopTraits: PackedBook<[trait: number, weak: boolean]>;
  scheduleTraits: PackedBook<number>;
  impliedTraits: Record<string, number[]>;
  uses: PackedBook<{ name: string; codes?: string; goods?: string }>;
  partsElsewhere: Record<string, string>;
  synonyms: PackedBook<string[]>;
  french: PackedBook<[english: string, isAlsoEnglish: boolean]>;
  descriptors: PackedBook<true>;
  qualifiers: PackedBook<true>;
  components: PackedBook<{ isOftenAdjective: boolean }>;
}

interface TraitEntry {
  label?: string;
  shop?: string;
  schedule?: string;
  codes?: string;
  usual?: number;
}

interface UseEntry {
  shop: string;
  codes?: string;
  goods?: string;
}

/** The phrases of a list, each with whether it has the mark `~`. */
function marked(phrases: string | undefined): [phrase: string, isMarked: boolean][] {
  return phrases?.split(", ").map((phrase) => [phrase.replace("~", ""), phrase.startsWith("~")]) ?? [];
}

function bookOf<const Meaning>(entries: [phrases: string | undefined, meaning: Meaning][]): PackedBook<Meaning> {
  const book = new PhraseBook<Meaning>();
  for (const [phrases, meaning] of entries) book.add(phrases, meaning);
  return book.pack();
}

function compileGoods(): Pick<CompiledVocabulary, "places" | "goods"> {
  const entries = GOODS_FILES.flatMap((file) => Object.entries<string>(file.entries));
  const [picturing, holding] = [roles.entries.pictures, roles.entries.holders].map((list) => new Set(list.split(", ")));
  const named = entries.flatMap(([phrases], places) => {
    const plain: GoodsEntry = [places];
    return marked(phrases).map(([phrase, vague]): [string, GoodsEntry] => {
      const has = { vague, pictures: picturing?.has(phrase), holds: holding?.has(phrase) };
      const marks = (["vague", "pictures", "holds"] as const).filter((mark) => has[mark]);
      return [phrase, marks.length > 0 ? [places, ...marks] : plain];
    });
  });
  // Such a phrase swallows a word that would name goods by itself, as "long sleeve" does.
  const noGoods: GoodsEntry = [entries.length, "vague"];
  return {
    places: [...entries.map(([, text]) => text), ""],
    goods: bookOf([...named, [roles.entries.noGoods, noGoods]]),
  };
}

function compileTraits(): Pick<CompiledVocabulary, "traits" | "shopTraits" | "scheduleTraits" | "impliedTraits"> {
  const entries = Object.entries<TraitEntry>(traits.entries);
  const impliedTraits: Record<string, number[]> = {};
  entries.forEach(([, { codes }], trait) => {
    for (const code of codes?.split(" ") ?? []) impliedTraits[code] = [...(impliedTraits[code] ?? []), trait];
  });
  return {
    traits: entries.map(([path, { label, usual = 0 }]) => {
      const steps = path.split("/");
      const name = steps.at(-1) ?? path;
      return { facet: steps[0] as Facet, path: `${path}/`, name, label: label ?? name, usual };
    }),
    shopTraits: bookOf(
      entries.flatMap(([, { shop }], trait) => marked(shop).map(([phrase, weak]) => [phrase, [trait, weak]])),
    ),
    scheduleTraits: bookOf(entries.map(([, { schedule }], trait) => [schedule, trait])),
    impliedTraits,
  };
}

function withoutLinks(phrase: string): string {
  return spellingsOf(phrase)
    .filter((word) => !FRENCH_LINKS.has(word))
    .join(" ");
}

/** `npm run generate` writes this to generated/vocabulary.json, which is what the Worker reads. */
export function compileVocabulary(): CompiledVocabulary {
  const { parts, descriptors, qualifiers, components } = roles.entries;
  return {
    ...compileGoods(),
    ...compileTraits(),
    uses: bookOf(
      Object.entries<UseEntry>(uses.entries).map(([name, { shop, codes, goods }]) => [shop, { name, codes, goods }]),
    ),
    partsElsewhere: Object.fromEntries(
      Object.entries(parts).flatMap(([headings, subheading]) => headings.split(" ").map((each) => [each, subheading])),
    ),
    synonyms: bookOf(Object.entries(synonyms.entries).map(([phrases, text]) => [phrases, wordsOf(text)])),
    french: bookOf(
      Object.entries(french.entries).flatMap(([phrases, english]) =>
        marked(phrases).map(([phrase, isAlsoEnglish]) => [withoutLinks(phrase), [english, isAlsoEnglish]]),
      ),
    ),
    descriptors: bookOf([[descriptors, true]]),
    qualifiers: bookOf([[qualifiers, true]]),
    components: bookOf(marked(components).map(([noun, isOftenAdjective]) => [noun, { isOftenAdjective }])),
  };
}
