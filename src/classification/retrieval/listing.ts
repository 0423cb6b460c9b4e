import type { Product } from "../../catalog/schemas.ts";
import { chiefMention, type Mention, readMentions } from "./mentions.ts";
import { type Clause, type Listing, type Passage, passagesOf } from "./passages.ts";
import type { Fit } from "./schedule-index.ts";
import { readStatements, type Statement, toTraits } from "./stated-traits.ts";
import type { StatedTraits, Trait } from "./traits.ts";
import { type Use, vocabulary } from "./vocabulary.ts";
import { isTelling } from "./words.ts";

export type { Listing } from "./passages.ts";

export function listingOf({ name, details }: Product): Listing {
  const { customsDescription, description, category, materials } = details;
  return { name, description: customsDescription ?? description, category, materials };
}

/** What a listing says. */
export interface Reading {
  /** The likeliest to be the product first. */
  mentions: Mention[];
  chief?: Mention;
  /** Its telling words, and the schedule's synonyms for them, each with a weight of at most 1. */
  words: Map<string, number>;
  /** The title's telling words that the vocabulary does not explain. */
  unexplained: string[];
  statements: Statement[];
  traits: StatedTraits;
  /** A word or an answer says whom it is for. "Kids" does not. */
  isSexKnown: boolean;
  /** Each with how firmly it is said. */
  uses: Map<Use, number>;
  /** The title, the narrowest category and the start of the description. */
  leading: Clause[];
  /** By prefix, the lines that were scored against this reading. Several votes name the same prefix. */
  scored: Map<string, Fit[]>;
}

const FADE_PER_WORD = 0.05;
const ASIDE = 0.3;
const LEADING_CLAUSES = 3;
/** A category says what goods are for more surely than a word of a title does. */
const USE_WEIGHTS: Record<Passage["role"], number> = { category: 1, title: 0.6, description: 0.3, materials: 0 };

function weighWords(passages: Passage[], mentions: Mention[]): Reading["words"] {
  const weights = new Map<string, number>();
  for (const { clauses, weight } of passages) {
    let offset = 0;
    for (const clause of clauses) {
      const asides = mentions.filter((each) => each.clause === clause && each.isAside);
      const note = (word: string, at: number): void => {
        if (!isTelling(word)) return;
        const share = asides.some(({ start, end }) => start <= at && at < end) ? ASIDE : 1;
        weights.set(word, Math.max(weights.get(word) ?? 0, (weight * share) / (1 + FADE_PER_WORD * (offset + at))));
      };
      clause.words.forEach(note);
      for (const { meanings, start } of vocabulary().synonyms.find(clause.words)) {
        for (const word of meanings.flat()) note(word, start);
      }
      offset += clause.words.length;
    }
  }
  return weights;
}

function unexplainedIn({ words }: Clause): string[] {
  const { goods, shopTraits, uses, descriptors, qualifiers } = vocabulary();
  const left = [...words];
  for (const book of [goods, shopTraits, uses, descriptors, qualifiers]) {
    for (const { start, end } of book.find(words)) left.fill("", start, end);
  }
  return left.filter(isTelling);
}

const leadingClauses = ({ role, clauses }: Passage): Clause[] =>
  role === "description" ? clauses.slice(0, LEADING_CLAUSES) : clauses;

function readUses(passages: Passage[]): Reading["uses"] {
  const uses: Reading["uses"] = new Map();
  for (const passage of passages) {
    const found = leadingClauses(passage).flatMap(({ words }) => vocabulary().uses.find(words));
    for (const use of found.flatMap(({ meanings }) => meanings)) {
      uses.set(use, Math.max(uses.get(use) ?? 0, USE_WEIGHTS[passage.role]));
    }
  }
  return uses;
}

export type Subject = Pick<Reading, "mentions" | "chief" | "unexplained" | "uses" | "leading">;

function subjectOf(passages: Passage[]): Subject {
  const mentions = readMentions(passages);
  return {
    mentions,
    chief: chiefMention(mentions),
    unexplained: [...new Set(passages[0]?.clauses.flatMap(unexplainedIn))],
    uses: readUses(passages),
    leading: passages.filter(({ role, weight }) => role !== "category" || weight === 1).flatMap(leadingClauses),
  };
}

/** Only which goods a listing names, which is the quicker half of reading it. */
export function readSubject(listing: Listing): Subject {
  return subjectOf(passagesOf(listing));
}

/** `answered` are traits that a person gave, which outrank the words. */
export function readListing(listing: Listing, answered: Trait[] = []): Reading {
  const passages = passagesOf(listing);
  const subject = subjectOf(passages);
  const statements = readStatements(listing, passages, subject.chief);
  const firm = [...answered, ...statements.flatMap(({ trait, weak }) => (weak ? [] : trait))];
  return {
    ...subject,
    words: weighWords(passages, subject.mentions),
    statements,
    traits: toTraits(statements, answered),
    isSexKnown: firm.some(({ facet }) => facet === "gender"),
    scored: new Map(),
  };
}
