import { wordsOf } from "./words.ts";

const LONGEST_PHRASE = 4;

export interface PhraseMatch<Meaning> {
  phrase: string;
  meanings: Meaning[];
  /** The positions of its first word and of the word after its last. */
  start: number;
  end: number;
}

/** Phrases of a few words, and what each means. */
export class PhraseBook<Meaning> {
  private readonly meanings = new Map<string, Meaning[]>();

  /** `phrases` is a list with commas. */
  add(phrases: string | undefined, meaning: Meaning): void {
    for (const phrase of phrases?.split(",") ?? []) {
      const key = wordsOf(phrase).join(" ");
      this.meanings.set(key, [...(this.meanings.get(key) ?? []), meaning]);
    }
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
      const phrase = words.slice(start, end).join(" ");
      const meanings = this.meanings.get(phrase);
      if (meanings) return { phrase, meanings, start, end };
    }
    return undefined;
  }
}
