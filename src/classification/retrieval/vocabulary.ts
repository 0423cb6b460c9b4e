import apparel from "../vocabulary/apparel.json";
import beautyAndHealth from "../vocabulary/beauty-and-health.json";
import electronics from "../vocabulary/electronics.json";
import families from "../vocabulary/families.json";
import food from "../vocabulary/food.json";
import home from "../vocabulary/home.json";
import jewelleryAndBags from "../vocabulary/jewellery-and-bags.json";
import officeAndCrafts from "../vocabulary/office-and-crafts.json";
import playAndSport from "../vocabulary/play-and-sport.json";
import synonyms from "../vocabulary/synonyms.json";
import toolsAndGarden from "../vocabulary/tools-and-garden.json";
import traits from "../vocabulary/traits.json";
import uses from "../vocabulary/uses.json";
import vehicles from "../vocabulary/vehicles.json";
import { PhraseBook } from "./phrase-book.ts";
import type { Facet, Trait } from "./traits.ts";
import { wordsOf } from "./words.ts";

export const GOODS_FILES = [
  apparel,
  beautyAndHealth,
  electronics,
  food,
  home,
  jewelleryAndBags,
  officeAndCrafts,
  playAndSport,
  toolsAndGarden,
  vehicles,
];

/** Where goods may belong. With `when`, only if the listing names that trait or use. */
export interface Place {
  prefix: string;
  when?: string;
}

export interface Goods {
  /** The likeliest first. */
  places: Place[];
  /** A word such as "holder", which says little by itself. */
  vague: boolean;
}

export interface Use {
  name: string;
  /** The codes that goods for this use tend to have. */
  prefixes: string[];
}

export interface Vocabulary {
  goods: PhraseBook<Goods>;
  uses: PhraseBook<Use>;
  shopTraits: PhraseBook<Trait>;
  scheduleTraits: PhraseBook<Trait>;
  traitByName: Map<string, Trait>;
  /** What a chapter or a heading implies without saying it: chapter 61 is knitted. */
  impliedTraits: Map<string, Trait[]>;
  /** The schedule's words for a shop's. */
  synonyms: PhraseBook<string[]>;
}

interface TraitEntry {
  label?: string;
  shop?: string;
  schedule?: string;
  codes?: string;
  usual?: number;
}

const FAMILIES: Record<string, string> = families.entries;

/** Reads `6109 @shirt baby:6111`: a code prefix, a family of them, and one with a condition. */
export function readPlaces(text: string): Place[] {
  return text.split(" ").flatMap((part) => {
    const [target = "", when] = part.split(":").reverse();
    const family = FAMILIES[target.slice(1)];
    const places = family ? readPlaces(family) : [{ prefix: target }];
    return when ? places.filter((place) => !place.when).map(({ prefix }) => ({ prefix, when })) : places;
  });
}

function compile(): Vocabulary {
  const book: Vocabulary = {
    goods: new PhraseBook(),
    uses: new PhraseBook(),
    shopTraits: new PhraseBook(),
    scheduleTraits: new PhraseBook(),
    traitByName: new Map(),
    impliedTraits: new Map(),
    synonyms: new PhraseBook(),
  };
  for (const [phrases, text] of GOODS_FILES.flatMap((file) => Object.entries<string>(file.entries))) {
    const places = readPlaces(text);
    for (const phrase of phrases.split(", "))
      book.goods.add(phrase.replace("~", ""), { places, vague: phrase.includes("~") });
  }
  for (const [name, { shop, codes }] of Object.entries(uses.entries)) {
    book.uses.add(shop, { name, prefixes: codes.match(/\d+/g) ?? [] });
  }
  for (const [path, { label, shop, schedule, codes, usual = 0 }] of Object.entries<TraitEntry>(traits.entries)) {
    const steps = path.split("/");
    const name = steps.at(-1) ?? path;
    const trait: Trait = { facet: steps[0] as Facet, path: `${path}/`, name, label: label ?? name, usual };
    book.traitByName.set(name, trait);
    book.shopTraits.add(shop, trait);
    book.scheduleTraits.add(schedule, trait);
    for (const code of codes?.split(" ") ?? []) {
      book.impliedTraits.set(code, [...(book.impliedTraits.get(code) ?? []), trait]);
    }
  }
  for (const [phrases, text] of Object.entries(synonyms.entries)) book.synonyms.add(phrases, wordsOf(text));
  return book;
}

let compiled: Vocabulary | undefined;

/** Compiled on first use, to keep the Worker's startup short. */
export function vocabulary(): Vocabulary {
  compiled ??= compile();
  return compiled;
}
