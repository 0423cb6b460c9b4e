import { singular, wordsOf } from "./words.ts";

export interface PhraseMatch<Meaning> {
  /** As the book spells it. */
  phrase: string;
  meanings: Meaning[];
  /** The positions of its first word and of the word after its last. */
  start: number;
  end: number;
}

/** A book as JSON. */
export interface PackedBook<Meaning> {
  meanings: Meaning[];
  /** By last word, a list of `words=positions of their meanings`, then `=phrase` if that is spelled otherwise. */
  endings: Record<string, string>;
}

/** Gives an item by its position, read on first use and the same object from then on. */
export function readOnce<Packed, Item>(packed: Packed[], read: (each: Packed) => Item): (position: number) => Item {
  const items: Item[] = new Array(packed.length);
  return (position) => {
    items[position] ??= read(packed[position] as Packed);
    return items[position];
  };
}

const lastWordOf = (key: string): string => key.slice(key.lastIndexOf(" ") + 1);

/** Phrases of a few words, and what each means. */
export class PhraseBook<Meaning> {
  private readonly entries = new Map<string, { phrase: string; meanings: Meaning[] }>();
  /** By its last word, how many words the longest phrase has. Most words end none. */
  private readonly longest = new Map<string, number>();
  /** The endings of a packed book that nobody has looked up yet. */
  private unread = new Map<string, string>();
  private meaningAt?: (position: number) => Meaning;

  /** Reads next to nothing now: a phrase and its meaning are read when its last word is first looked up. */
  static open<Packed, Meaning>(
    { meanings, endings }: PackedBook<Packed>,
    read: (meaning: Packed) => Meaning,
  ): PhraseBook<Meaning> {
    const book = new PhraseBook<Meaning>();
    book.unread = new Map(Object.entries(endings));
    book.meaningAt = readOnce(meanings, read);
    return book;
  }

  /** For a book that was filled by `add`. */
  pack(): PackedBook<Meaning> {
    const meanings = [...new Set([...this.entries.values()].flatMap((entry) => entry.meanings))];
    const endings: Record<string, string> = {};
    for (const [last, entries] of Map.groupBy(this.entries, ([key]) => lastWordOf(key))) {
      const rows = entries.map(([key, { phrase, meanings: own }]) =>
        [key, own.map((each) => meanings.indexOf(each)).join(" "), ...(phrase === key ? [] : [phrase])].join("="),
      );
      endings[last] = rows.join(", ");
    }
    return { meanings, endings };
  }

  /** `phrases` is a list with commas. */
  add(phrases: string | undefined, meaning: Meaning): void {
    for (const phrase of phrases?.split(", ") ?? []) {
      const words = wordsOf(phrase);
      if (words.length > 0) this.enter(words, phrase, meaning);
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
    return this.endsAPhrase(lastWordOf(phrase)) && this.entries.has(phrase);
  }

  endsAPhrase(word: string): boolean {
    return this.longestEndingIn(word) > 0;
  }

  private longestEndingIn(word: string): number {
    const known = this.longest.get(word);
    if (known !== undefined) return known;
    const rows = this.unread.get(word);
    if (!rows || !this.meaningAt) return 0;
    this.unread.delete(word);
    for (const row of rows.split(", ")) {
      const [key = "", positions = "", ...spelled] = row.split("=");
      const phrase = spelled.join("=") || key;
      for (const position of positions.split(" ")) this.enter(key.split(" "), phrase, this.meaningAt(Number(position)));
    }
    return this.longest.get(word) ?? 0;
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
    const longest = this.longestEndingIn(words[end - 1] ?? "");
    for (let start = Math.max(0, end - longest); start < end; start++) {
      const entry = this.entries.get(words.slice(start, end).join(" "));
      if (entry) return { phrase: entry.phrase, meanings: entry.meanings, start, end };
    }
    return undefined;
  }
}
