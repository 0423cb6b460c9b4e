import generated from "../generated/vocabulary.json";
import type { CompiledVocabulary } from "../prepared/compile-vocabulary.ts";
import families from "../vocabulary/families.json";
import { PhraseBook, readOnce } from "./phrase-book.ts";
import type { Trait } from "./traits.ts";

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

function open(compiled: CompiledVocabulary): Vocabulary {
  const traitAt = (position: number): Trait => compiled.traits[position] as Trait;
  // The terms of one entry share their list of places, by which they are known to be the same goods.
  const placesAt = readOnce(compiled.places, (text) => (text ? readPlaces(text) : []));
  const asItIs = <Meaning>(meaning: Meaning): Meaning => meaning;
  return {
    goods: PhraseBook.open(compiled.goods, ([places, ...marks]) => ({
      places: placesAt(places),
      vague: marks.includes("vague"),
      pictures: marks.includes("pictures"),
      holds: marks.includes("holds"),
    })),
    uses: PhraseBook.open(compiled.uses, ({ name, codes, goods }) => ({
      name,
      prefixes: codes?.split(" ") ?? [],
      places: goods ? readPlaces(goods) : [],
    })),
    unknownGoods: { places: readPlaces("@anything"), vague: false },
    partsElsewhere: new Map(Object.entries(compiled.partsElsewhere)),
    shopTraits: PhraseBook.open(compiled.shopTraits, ([trait, weak]) => ({ trait: traitAt(trait), weak })),
    scheduleTraits: PhraseBook.open(compiled.scheduleTraits, traitAt),
    traitByName: new Map(compiled.traits.map((trait) => [trait.name, trait])),
    impliedTraits: new Map(Object.entries(compiled.impliedTraits).map(([code, all]) => [code, all.map(traitAt)])),
    synonyms: PhraseBook.open(compiled.synonyms, asItIs),
    french: PhraseBook.open(compiled.french, ([english, isAlsoEnglish]) => ({ english, isAlsoEnglish })),
    descriptors: PhraseBook.open(compiled.descriptors, asItIs),
    qualifiers: PhraseBook.open(compiled.qualifiers, asItIs),
    components: PhraseBook.open(compiled.components, asItIs),
  };
}

let opened: Vocabulary | undefined;

export function vocabulary(): Vocabulary {
  opened ??= open(generated as unknown as CompiledVocabulary);
  return opened;
}
