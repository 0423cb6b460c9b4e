import { type IndexParts, SUBHEADING_DIGITS } from "../prepared/build-index.ts";
import { readWording, type Wording } from "./wording.ts";

/** The last line of a path through the schedule, and the logarithm of the odds that its path suits the listing. */
export interface Fit {
  subheading: string;
  line: number;
  score: number;
  /** The part of the score that comes from material, sex and construction. */
  byTraits: number;
}

export { SUBHEADING_DIGITS };
export const HEADING_DIGITS = 4;
export const FIRST_CHAPTER_AFTER_FOOD = "25";
/** Before it are food, cosmetics and the like, which have ingredients and no material. */
export const FIRST_CHAPTER_OF_ARTICLES = "39";

/** The schedule as a tree, with the lines that use each word. A line is known by its position. */
export class ScheduleIndex {
  /** The six-digit codes, in order. */
  readonly subheadings: string[];
  readonly parents: Int32Array;
  readonly lengths: Int32Array;
  private readonly postingStarts = new Map<string, number>();
  /** By the position of a line's text. */
  private readonly wordings: (Wording | undefined)[];

  constructor(private readonly parts: IndexParts) {
    const { subheadings, parents, lengths, texts, words, postings } = parts;
    this.subheadings = subheadings;
    this.parents = parents;
    this.lengths = lengths;
    this.wordings = new Array(texts.length);
    let start = 0;
    for (const word of words) {
      this.postingStarts.set(word, start);
      start += 1 + (postings[start] ?? 0);
    }
  }

  linesWith(word: string): Int32Array {
    const start = (this.postingStarts.get(word) ?? -1) + 1;
    return this.parts.postings.subarray(start, start + (this.parts.postings[start - 1] ?? 0));
  }

  codeOf(line: number): string {
    return this.parts.codes[line] ?? "";
  }

  descriptionOf(line: number): string {
    return this.parts.texts[this.parts.textOf[line] ?? -1] ?? "";
  }

  endOf(line: number): number {
    return this.parts.ends[line] ?? line + 1;
  }

  /** The first and last of the `subheadings` that a line is part of or stands over. */
  subheadingRange(line: number): [first: number, last: number] {
    return [this.parts.firstSubheading[line] ?? 0, this.parts.firstSubheading[this.endOf(line) - 1] ?? 0];
  }

  subheadingOf(line: number): string {
    return this.subheadings[this.parts.firstSubheading[line] ?? 0] ?? "";
  }

  childrenOf(line: number): number[] {
    const children = [];
    for (let child = line + 1; child < this.endOf(line); child = this.endOf(child)) children.push(child);
    return children;
  }

  /** From the heading down to the line itself. */
  pathTo(line: number): number[] {
    const path = [];
    for (let step = line; step >= 0; step = this.parents[step] ?? -1) path.unshift(step);
    return path;
  }

  /** The highest lines whose codes start with `prefix`. */
  linesUnder(prefix: string): number[] {
    let [low, high] = [0, this.parts.coded.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.codeOf(this.parts.coded[middle] ?? 0) < prefix) low = middle + 1;
      else high = middle;
    }
    const lines: number[] = [];
    for (const line of this.parts.coded.subarray(low)) {
      if (!this.codeOf(line).startsWith(prefix)) break;
      const last = lines.at(-1);
      if (last === undefined || line >= this.endOf(last)) lines.push(line);
    }
    return lines;
  }

  /** The line that goods with this code are entered under. Watches add two digits of their own to an eight-digit line. */
  lastLineFor(code: string): number | undefined {
    return [code, code.slice(0, 8)]
      .flatMap((prefix) => this.linesUnder(prefix))
      .find((line) => this.endOf(line) === line + 1 && code.startsWith(this.codeOf(line)));
  }

  /** The line's words with those of the lines above it, since alone it may only say "Other". */
  describe(line: number): string {
    const steps = this.pathTo(line).map((step) => this.descriptionOf(step));
    return steps.map((step) => step.replace(/<[^<>]*>|:\s*$/g, "").trim()).join(" > ");
  }

  /** Read on first use: most lines are never a candidate. */
  wordingOf(line: number): Wording {
    const text = this.parts.textOf[line] ?? -1;
    this.wordings[text] ??= readWording(this.descriptionOf(line));
    return this.wordings[text];
  }

  /** High for a word that few lines use. */
  rarity(word: string): number {
    return Math.log(1 + this.parts.codes.length / (1 + (this.parts.postings[this.postingStarts.get(word) ?? -1] ?? 0)));
  }
}
