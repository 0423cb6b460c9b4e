import apparel from "../vocabulary/apparel.json";
import beautyAndHealth from "../vocabulary/beauty-and-health.json";
import electronics from "../vocabulary/electronics.json";
import families from "../vocabulary/families.json";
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
import { PhraseBook } from "./phrase-book.ts";
import type { Facet, Trait } from "./traits.ts";
import { FRENCH_LINKS, spellingsOf, wordsOf } from "./words.ts";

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

/** Where goods may belong. With `when`, only if the listing names that trait or use, or each of "cast+enamel". */
export interface Place {
  prefix: string;
  when?: string;
  /** Less likely than its rank says. */
  rare?: boolean;
}

export interface Goods {
  /** The likeliest first. */
  places: Place[];
  /** A word such as "holder", which says little by itself. */
  vague: boolean;
  /** Such goods often picture other goods, as a sticker does. */
  pictures?: boolean;
  /** Such goods are mostly for other goods, as a case is. */
  holds?: boolean;
}

export interface Use {
  name: string;
  /** The codes that goods for this use tend to have. */
  prefixes: string[];
  /** Where such goods belong when nothing more is known. */
  places: Place[];
}

export interface Vocabulary {
  goods: PhraseBook<Goods>;
  uses: PhraseBook<Use>;
  /** For goods that are known only by their material. */
  unknownGoods: Goods;
  /** By heading, the subheading for its parts, where that is in another heading. */
  partsElsewhere: Map<string, string>;
  shopTraits: PhraseBook<{ trait: Trait; weak: boolean }>;
  scheduleTraits: PhraseBook<Trait>;
  traitByName: Map<string, Trait>;
  /** What a chapter or a heading implies without saying it: chapter 61 is knitted. */
  impliedTraits: Map<string, Trait[]>;
  /** The schedule's words for a shop's. */
  synonyms: PhraseBook<string[]>;
  french: PhraseBook<{ english: string; isAlsoEnglish: boolean }>;
  /** Colours, sizes and praise, which say nothing about the kind of goods. */
  descriptors: PhraseBook<true>;
  /** Words that are worth telling customs, such as "roasted". */
  qualifiers: PhraseBook<true>;
  /** Lesser parts of goods, such as a lining. */
  components: PhraseBook<{ isOftenAdjective: boolean }>;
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

const FAMILIES: Record<string, string> = families.entries;

/** Reads `6109 6110? @shirt baby:6111`: a code prefix, a rare one, a family of them, and one with a condition. */
export function readPlaces(text: string): Place[] {
  return text.split(" ").flatMap((part) => {
    const [target = "", when] = part.split(":").reverse();
    const family = FAMILIES[target.slice(1)];
    const places = family ? readPlaces(family) : [{ prefix: target.replace("?", ""), rare: target.endsWith("?") }];
    return when ? places.filter((place) => !place.when).map((place) => ({ ...place, when })) : places;
  });
}

/** The phrases of a list, each with whether it has the mark `~`. */
function marked(phrases: string | undefined): [phrase: string, isMarked: boolean][] {
  return phrases?.split(", ").map((phrase) => [phrase.replace("~", ""), phrase.startsWith("~")]) ?? [];
}

function listOf(phrases: string): PhraseBook<true> {
  const book = new PhraseBook<true>();
  book.add(phrases, true);
  return book;
}

function compileGoods(): Vocabulary["goods"] {
  const book: Vocabulary["goods"] = new PhraseBook();
  const [picturing, holding] = [roles.entries.pictures, roles.entries.holders].map((list) => new Set(list.split(", ")));
  for (const [phrases, text] of GOODS_FILES.flatMap((file) => Object.entries<string>(file.entries))) {
    const places = readPlaces(text);
    const plain: Goods = { places, vague: false };
    for (const [phrase, vague] of marked(phrases)) {
      const [pictures, holds] = [picturing?.has(phrase), holding?.has(phrase)];
      book.add(phrase, vague || pictures || holds ? { places, vague, pictures, holds } : plain);
    }
  }
  // Such a phrase swallows a word that would name goods by itself, as "long sleeve" does.
  book.add(roles.entries.noGoods, { places: [], vague: true });
  return book;
}

function compileTraits(): Pick<Vocabulary, "shopTraits" | "scheduleTraits" | "traitByName" | "impliedTraits"> {
  const shopTraits: Vocabulary["shopTraits"] = new PhraseBook();
  const scheduleTraits = new PhraseBook<Trait>();
  const [traitByName, impliedTraits] = [new Map<string, Trait>(), new Map<string, Trait[]>()];
  for (const [path, { label, shop, schedule, codes, usual = 0 }] of Object.entries<TraitEntry>(traits.entries)) {
    const steps = path.split("/");
    const name = steps.at(-1) ?? path;
    const trait: Trait = { facet: steps[0] as Facet, path: `${path}/`, name, label: label ?? name, usual };
    traitByName.set(name, trait);
    for (const [phrase, weak] of marked(shop)) shopTraits.add(phrase, { trait, weak });
    scheduleTraits.add(schedule, trait);
    for (const code of codes?.split(" ") ?? []) impliedTraits.set(code, [...(impliedTraits.get(code) ?? []), trait]);
  }
  return { shopTraits, scheduleTraits, traitByName, impliedTraits };
}

function compile(): Vocabulary {
  const book: Vocabulary = {
    ...compileTraits(),
    goods: compileGoods(),
    unknownGoods: { places: readPlaces("@anything"), vague: false },
    partsElsewhere: new Map(
      Object.entries(roles.entries.parts).flatMap(([headings, parts]) =>
        headings.split(" ").map((each) => [each, parts]),
      ),
    ),
    uses: new PhraseBook(),
    synonyms: new PhraseBook(),
    french: new PhraseBook(),
    descriptors: listOf(roles.entries.descriptors),
    qualifiers: listOf(roles.entries.qualifiers),
    components: new PhraseBook(),
  };
  for (const [noun, isOftenAdjective] of marked(roles.entries.components))
    book.components.add(noun, { isOftenAdjective });
  for (const [name, { shop, codes, goods }] of Object.entries<UseEntry>(uses.entries)) {
    book.uses.add(shop, { name, prefixes: codes?.split(" ") ?? [], places: goods ? readPlaces(goods) : [] });
  }
  for (const [phrases, text] of Object.entries(synonyms.entries)) book.synonyms.add(phrases, wordsOf(text));
  for (const [phrases, english] of Object.entries(french.entries)) {
    for (const [phrase, isAlsoEnglish] of marked(phrases)) {
      const words = spellingsOf(phrase).filter((word) => !FRENCH_LINKS.has(word));
      book.french.add(words.join(" "), { english, isAlsoEnglish });
    }
  }
  return book;
}

let compiled: Vocabulary | undefined;

/** Compiled on first use, to keep the Worker's startup short. */
export function vocabulary(): Vocabulary {
  compiled ??= compile();
  return compiled;
}
