import { inEnglish } from "./french.ts";
import { vocabulary } from "./vocabulary.ts";
import { singular, spellingsOf } from "./words.ts";

/** A product in a shop's own words. */
export interface Listing {
  name?: string | null;
  description?: string | null;
  /** A path, such as `Apparel > Tops > Hoodies`. */
  category?: string | null;
  materials?: string | null;
}

/** The words between two punctuation marks. */
export interface Clause {
  words: string[];
  /** The same words, with their plurals. */
  spellings: string[];
}

export interface Passage {
  /** A description is the title of a listing that has no name. */
  role: "title" | "category" | "description" | "materials";
  clauses: Clause[];
  weight: number;
}

const DESCRIPTION_BESIDE_NAME = 0.5;
/** From the narrowest level of a category upwards. */
const CATEGORY_LEVELS = [1, 0.3, 0.1, 0.05];
const SHORTEST_HALF = 3;
const LONGEST_WORD = 20;
const MAX_WORDS = 80;
const MAX_CHARACTERS = 1500;

const MARKUP = /<[^<>]*>|&[a-z]+;/g;
const PUNCTUATION = /[,;:|()[\]!•“”\n]|\s"|\.(?:\s|$)|\s[-–—/]\s/;

/** What would be misread word by word, and what it means. */
const REWRITES: [RegExp, string][] = [
  [/_/g, " "],
  [/\b(?:without|not|non|no|other than|except)[ -]+(?:an? )?\p{L}+|(?<!\p{L})\p{L}+-free\b/giu, " "],
  [
    /\b\d\d ?(?:kt?|karat)\b(?: (?:real|rose|white|yellow|gold))* ?-?(?:plat(?!in)\w+|gp|pvd|dipped)\b/gi,
    "gold plated",
  ],
  [/\b\d\d ?(?:kt?|karat)\b(?: (?:rose|white|yellow|gold))* ?-?(tone|filled)\b/gi, "gold $1"],
  [/\b(gold|silver|platinum|rhodium)[ -]?plat(?:ed|ing)\b/gi, "$1 plated"],
  [/\b(gold|silver|platinum)[ -](?:colou?r(?:ed)?|toned)\b/gi, "$1 tone"],
  [/\bR?PET\b(?=.*[a-z])/g, "plastic"],
  // Without its accent it would be "the".
  [/\bthés?(?!\p{L}| vert| noir)/giu, "tea"],
  [/\b(?:faux|fake|imitation|simulated) (?:pearl|wood|marble|stone|jade|silk|wool|linen|cashmere|rattan)s?\b/gi, " "],
  [/\b(?:wood|marble|leather|silk|linen|metal|stone|denim|glass)[ -](?:look|effect|like|grain|pattern|feel)\b/gi, " "],
  [/\bmade (?:with|from|of|in)\b|\b\d ?-?in-? ?\d\b/gi, " "],
  [/\bw\/ ?/gi, " with "],
  [/[&/+]/g, " and "],
];

/** Shops write "airfryer" and "ear rings". This gives the vocabulary's spacing. */
function respaced(spellings: string[]): string[] {
  const { goods } = vocabulary();
  const result: string[] = [];
  for (const word of spellings) {
    const previous = result.at(-1) ?? "";
    const isHalf =
      previous.length >= SHORTEST_HALF && word.length >= SHORTEST_HALF && !goods.has(`${previous} ${singular(word)}`);
    if (isHalf && goods.has(singular(previous + word))) result.splice(-1, 1, previous + word);
    else result.push(...halvesOf(word));
  }
  return result;
}

function halvesOf(word: string): string[] {
  const { goods } = vocabulary();
  if (word.length > LONGEST_WORD || goods.has(singular(word))) return [word];
  for (let at = SHORTEST_HALF; at <= word.length - SHORTEST_HALF; at++) {
    const [first, second] = [word.slice(0, at), word.slice(at)];
    if (goods.endsAPhrase(singular(second)) && goods.has(`${first} ${singular(second)}`)) return [first, second];
  }
  return [word];
}

export function clausesOf(text: string): Clause[] {
  if (!text) return [];
  const start = text.replace(MARKUP, " ").slice(0, MAX_CHARACTERS);
  const plain = REWRITES.reduce((each, [pattern, meaning]) => each.replace(pattern, meaning), start);
  const clauses: Clause[] = [];
  let left = MAX_WORDS;
  for (const part of plain.split(PUNCTUATION)) {
    const spellings = respaced(inEnglish(spellingsOf(part).slice(0, Math.max(0, left))));
    left -= spellings.length;
    if (spellings.length > 0) clauses.push({ spellings, words: spellings.map(singular) });
  }
  return clauses;
}

/** The most trusted first: the title and the category outrank the description. */
export function passagesOf({ name, description, category }: Listing): Passage[] {
  const path = (category ?? "").replace(/\([^()]*\)/g, "").split(/[>›»]| \/ /);
  const levels = [...new Set(path.map((level) => level.trim()))].reverse().slice(0, CATEGORY_LEVELS.length);
  const passages: Passage[] = [
    { role: "title", clauses: clausesOf(name || description || ""), weight: 1 },
    ...levels.map(
      (level, height): Passage => ({
        role: "category",
        // A category's commas make a list, and end no thought.
        clauses: clausesOf(level.replaceAll(",", " and ")),
        weight: CATEGORY_LEVELS[height] ?? 0,
      }),
    ),
  ];
  if (name && description && description !== name) {
    passages.push({ role: "description", clauses: clausesOf(description), weight: DESCRIPTION_BESIDE_NAME });
  }
  return passages;
}
