import { wordsOf } from "./words.ts";

const LONGEST_PHRASE = 4;

export interface PhraseMatch<Meaning> {
  /** As the book spells it. */
  phrase: string;
  meanings: Meaning[];
  /** The positions of its first word and of the word after its last. */
  start: number;
  end: number;
}

/** Phrases of a few words, and what each means. */
export class PhraseBook<Meaning> {
  private readonly entries = new Map<string, { phrase: string; meanings: Meaning[] }>();

  /** `phrases` is a list with commas. */
  add(phrases: string | undefined, meaning: Meaning): void {
    for (const phrase of phrases?.split(", ") ?? []) {
      // "Water pumps" are pumps, though "pumps" alone are shoes.
      const plurals = phrase.includes(" ") ? [`${phrase}${phrase.endsWith("s") ? "es" : "s"}`] : [];
      for (const key of new Set([phrase, ...plurals].map((form) => wordsOf(form).join(" ")))) {
        const known = this.entries.get(key) ?? { phrase, meanings: [] };
        this.entries.set(key, { ...known, meanings: [...known.meanings, meaning] });
      }
    }
  }

  has(phrase: string): boolean {
    return this.entries.has(phrase);
  }

  /** The phrases in `words`, in order. English puts the noun last, so the longest one that ends latest wins an overlap. */
  find(words: readonly string[]): PhraseMatch<Meaning>[] {
    const matches: PhraseMatch<Meaning>[] = [];
    for (let end = words.length; end > 0; ) {
      const match = this.longestEndingAt(words, end);
      if (match) matches.unshift(match);
      end = match ? match.start : end - 1;
    }
    return matches;
  }

  private longestEndingAt(words: readonly string[], end: number): PhraseMatch<Meaning> | undefined {
    for (let start = Math.max(0, end - LONGEST_PHRASE); start < end; start++) {
      const entry = this.entries.get(words.slice(start, end).join(" "));
      if (entry) return { ...entry, start, end };
    }
    return undefined;
  }
}
