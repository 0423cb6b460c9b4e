import type { Product } from "../../catalog/schemas.ts";
import type { PhraseMatch } from "./phrase-book.ts";
import { HEADING_DIGITS } from "./schedule-index.ts";
import { isTextile, type StatedTraits, type Trait } from "./traits.ts";
import { type Goods, type Use, vocabulary } from "./vocabulary.ts";
import { isTelling, wordsOf } from "./words.ts";

/** A product in a shop's own words. */
export interface Listing {
  name?: string | null;
  description?: string | null;
  /** A path, such as `Apparel > Tops > Hoodies`. */
  category?: string | null;
  materials?: string | null;
}

export function listingOf({ name, details }: Product): Listing {
  const { customsDescription, description, category, materials } = details;
  return { name, description: customsDescription ?? description, category, materials };
}

export interface Mention {
  phrase: string;
  goods: Goods;
  /** How likely it is to name the product itself. */
  weight: number;
  /** How likely it is to name the goods that the product is a part of. */
  hostWeight: number;
}

/** What a listing says. */
export interface Reading {
  mentions: Mention[];
  /** Its telling words, and the schedule's synonyms for them, each with a weight of at most 1. */
  words: Map<string, number>;
  traits: StatedTraits;
  uses: Use[];
  /** Its title or its narrowest category names goods, and not only in an aside. */
  namesGoods: boolean;
}

interface Passage {
  words: string[];
  weight: number;
}

// What follows these is what the product is for or comes with: a "case for a phone" is no phone.
const ASIDE_OPENERS = new Set(["for", "with", "fit", "compatible", "including", "include"]);
const HOST_MARKERS = new Set(["part", "accessory", "replacement", "spare"]);
const NEGATIONS = /\b(?:without|not|non|no|other than|except)[ -]+(?:an? )?\p{L}+|(?<!\p{L})\p{L}+-free\b/giu;
const COLOUR_NAMES = /\bbaby (?:pink|blue|yellow)\b/gi;
const ASIDE = 0.3;
const MODIFIER = 0.3;
const HEAD = 1.3;
const HOST = 0.5;
const VAGUE = 0.4;
const COMPOUND = 1.4;
const FADE_PER_WORD = 0.05;
const DESCRIPTION_BESIDE_NAME = 0.6;
/** From the narrowest level of a category upwards. */
const CATEGORY_LEVELS = [1, 0.3, 0.1, 0.05];
const MAX_WORDS = 80;

function passage(text: string, weight: number): Passage {
  const plain = text
    .replace(/<[^<>]*>/g, " ")
    .replace(NEGATIONS, " ")
    .replace(COLOUR_NAMES, " ");
  // A mark keeps the items of a list apart, so that "cups, mugs" is not read like "cup holder".
  return { words: wordsOf(plain.replace(/[,;&|/()]|\.\s| - /g, " and ")).slice(0, MAX_WORDS), weight };
}

function passagesOf({ name, description, category }: Listing): Passage[] {
  const levels = [...new Set((category ?? "").split(/[>›»]| \/ /).map((level) => level.trim()))].reverse();
  return [
    passage(name ?? "", 1),
    passage(description ?? "", name ? DESCRIPTION_BESIDE_NAME : 1),
    ...levels.slice(0, CATEGORY_LEVELS.length).map((level, height) => passage(level, CATEGORY_LEVELS[height] ?? 0)),
  ];
}

/** Where the product's own name ends. Before any goods only "with" ends it: "For iPhone 15 case" goes on. */
function asideStart(words: string[], matches: PhraseMatch<Goods>[]): number {
  const firstEnd = matches[0]?.end ?? 1;
  const position = words.findIndex((word, at) => at >= (word === "with" ? 1 : firstEnd) && ASIDE_OPENERS.has(word));
  return position < 0 ? words.length : position;
}

/** As in "laptop computer", where neither word narrows the other. */
function isSameGoods([a]: Goods[], [b]: Goods[]): boolean {
  return a?.places[0]?.prefix.slice(0, HEADING_DIGITS) === b?.places[0]?.prefix.slice(0, HEADING_DIGITS);
}

function readPassage({ words, weight }: Passage, reading: Reading): void {
  const matches = vocabulary().goods.find(words);
  const isSparePart = words.some((word) => HOST_MARKERS.has(word));
  const aside = asideStart(words, matches);
  const weightAt = (at: number): number => (weight * (at >= aside ? ASIDE : 1)) / (1 + FADE_PER_WORD * at);

  if (weight === 1 && matches.some(({ start }) => start < aside)) reading.namesGoods = true;

  matches.forEach(({ phrase, meanings, start, end }, order) => {
    const next = matches[order + 1];
    const isHost = HOST_MARKERS.has(words[end] ?? "");
    const modifies = isHost || (next?.start === end && !isSameGoods(next.meanings, meanings));
    const share = ((modifies ? MODIFIER : 1) * (end - start > 1 ? COMPOUND : 1)) / meanings.length;
    const hostWeight = isHost || (start > aside && isSparePart) ? weight * HOST : 0;
    for (const goods of meanings) {
      // The word just before "for" or "with" is the product, however vague.
      const standing = end === aside && aside < words.length ? HEAD : goods.vague ? VAGUE : 1;
      reading.mentions.push({ phrase, goods, weight: weightAt(start) * share * standing, hostWeight });
    }
  });

  const note = (word: string, at: number): void => {
    if (isTelling(word)) reading.words.set(word, Math.min(1, Math.max(reading.words.get(word) ?? 0, weightAt(at))));
  };
  words.forEach(note);
  for (const { meanings, start } of vocabulary().synonyms.find(words))
    for (const word of meanings.flat()) note(word, start);
}

/** The parts of "20% cotton, 80% polyester", the largest first. */
function byShare(text: string): string[] {
  return [...text.matchAll(/(\d{1,3}) ?% ?([\p{L} ]+)/gu)]
    .sort((a, b) => Number(b[1]) - Number(a[1]))
    .map((match) => match[2] ?? "");
}

function readTraits(listing: Listing, passages: Passage[]): StatedTraits {
  const shares = byShare([listing.materials, listing.name, listing.description].join(", "));
  const sources = [...[...shares, listing.materials ?? ""].map((text) => passage(text, 1)), ...passages];
  const found = sources.flatMap(({ words }) => vocabulary().shopTraits.find(words)).flatMap((match) => match.meanings);
  const stated: StatedTraits = { material: [], gender: [], construction: [] };
  for (const trait of new Set(found)) stated[trait.facet].push(trait);
  // "Acrylic" is a plastic and a fibre; what is knitted or woven is a textile.
  if (stated.construction.length > 0) stated.material.sort((a, b) => Number(isTextile(b)) - Number(isTextile(a)));
  // Chapters 61 and 62 count a garment for both sexes as women's.
  const rank = (trait: Trait): number => ["baby", "woman", "man", "girl", "boy"].indexOf(trait.name);
  stated.gender.sort((a, b) => rank(a) - rank(b));
  return stated;
}

/** `answered` are traits that a person gave, which outrank the words. */
export function readListing(listing: Listing, answered: Trait[] = []): Reading {
  const passages = passagesOf(listing);
  const uses = passages.flatMap(({ words }) => vocabulary().uses.find(words)).flatMap((match) => match.meanings);
  const reading: Reading = {
    mentions: [],
    words: new Map(),
    traits: readTraits(listing, passages),
    uses: [...new Set(uses)],
    namesGoods: false,
  };
  for (const trait of answered) reading.traits[trait.facet] = [trait];
  for (const each of passages) readPassage(each, reading);
  return reading;
}
