import { singular, wordsOf } from "./words.ts";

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
  /** By its last word, how many words the longest phrase has. Most words end none. */
  private readonly longest = new Map<string, number>();

  /** `phrases` is a list with commas. */
  add(phrases: string | undefined, meaning: Meaning): void {
    for (const phrase of phrases?.split(", ") ?? []) {
      const words = wordsOf(phrase);
      this.enter(words, phrase, meaning);
      if (words.length < 2) continue;
      // "Water pumps" are pumps, though "pumps" alone are shoes.
      const plural = singular(`${words.at(-1)}${phrase.endsWith("s") ? "es" : "s"}`);
      if (plural !== words.at(-1)) this.enter(words.with(-1, plural), phrase, meaning);
    }
  }

  private enter(words: string[], phrase: string, meaning: Meaning): void {
    const [key, last = ""] = [words.join(" "), words.at(-1)];
    const known = this.entries.get(key);
    if (!known) this.entries.set(key, { phrase, meanings: [meaning] });
    else if (!known.meanings.includes(meaning)) known.meanings.push(meaning);
    this.longest.set(last, Math.max(words.length, this.longest.get(last) ?? 0));
  }

  has(phrase: string): boolean {
    return this.entries.has(phrase);
  }

  endsAPhrase(word: string): boolean {
    return this.longest.has(word);
  }

  /** The phrases in `words`, in order. English puts the noun last, so the longest one that ends latest wins an overlap. */
  find(words: readonly string[]): PhraseMatch<Meaning>[] {
    const matches: PhraseMatch<Meaning>[] = [];
    for (let end = words.length; end > 0; ) {
      const match = this.longestEndingAt(words, end);
      if (match) matches.push(match);
      end = match ? match.start : end - 1;
    }
    return matches.reverse();
  }

  private longestEndingAt(words: readonly string[], end: number): PhraseMatch<Meaning> | undefined {
    const longest = this.longest.get(words[end - 1] ?? "") ?? 0;
    for (let start = Math.max(0, end - longest); start < end; start++) {
      const entry = this.entries.get(words.slice(start, end).join(" "));
      if (entry) return { phrase: entry.phrase, meanings: entry.meanings, start, end };
    }
    return undefined;
  }
}
