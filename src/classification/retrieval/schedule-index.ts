import { includedWords, readWording, type Wording } from "./wording.ts";

/** A line as the schedule prints it. One that only groups others has the code "". */
export interface ScheduleLine {
  code: string;
  indent: number;
  description: string;
}

/** The last line of a path through the schedule, and the logarithm of the odds that its path suits the listing. */
export interface Fit {
  subheading: string;
  line: number;
  score: number;
  /** The part of the score that comes from material, sex and construction. */
  byTraits: number;
}

export const HEADING_DIGITS = 4;
export const SUBHEADING_DIGITS = 6;
export const FIRST_CHAPTER_AFTER_FOOD = "25";
/** Before it are food, cosmetics and the like, which have ingredients and no material. */
export const FIRST_CHAPTER_OF_ARTICLES = "39";

/**
 * The schedule as a tree. A line is known by its position, and the lines under it are those up to `ends[line]`,
 * so that the whole is a few flat arrays.
 */
export class ScheduleIndex {
  readonly codes: string[];
  /** -1 for a heading. */
  readonly parents: Int32Array;
  readonly ends: Int32Array;
  /** How many telling words each line has. */
  readonly lengths: Uint16Array;
  /** For each word in turn, how many lines use it and then those lines. One array is far smaller than one a word. */
  private postings = new Int32Array();
  private readonly postingStarts = new Map<string, number>();
  /** The six-digit codes, in order. */
  readonly subheadings: string[] = [];
  /** The position in `subheadings` of each line's own, or of the first one under it. */
  private readonly firstSubheading: Int32Array;
  private readonly descriptions: string[];
  /** The lines that have a code, in its order. */
  private readonly coded: Int32Array;
  private readonly wordings: (Wording | undefined)[];
  private readonly wordingByText = new Map<string, Wording>();

  constructor(lines: readonly ScheduleLine[]) {
    this.codes = lines.map((line) => line.code);
    this.descriptions = lines.map((line) => line.description);
    this.wordings = new Array(lines.length);
    this.parents = new Int32Array(lines.length);
    this.ends = new Int32Array(lines.length);
    this.lengths = new Uint16Array(lines.length);
    this.coded = Int32Array.from(
      [...lines.keys()]
        .filter((line) => this.codeOf(line) !== "")
        .sort((a, b) => (this.codeOf(a) < this.codeOf(b) ? -1 : 1)),
    );
    this.firstSubheading = new Int32Array(lines.length);
    this.link(lines);
    this.numberSubheadings();
    this.post();
  }

  private link(lines: readonly ScheduleLine[]): void {
    const open: { line: number; indent: number }[] = [];
    lines.forEach(({ indent }, line) => {
      while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
      this.parents[line] = open.at(-1)?.line ?? -1;
      open.push({ line, indent });
      for (const above of open) this.ends[above.line] = line + 1;
    });
  }

  private numberSubheadings(): void {
    let waiting = 0;
    this.codes.forEach((code, line) => {
      if (code.length < SUBHEADING_DIGITS) return;
      const subheading = code.slice(0, SUBHEADING_DIGITS);
      if (subheading !== this.subheadings.at(-1)) this.subheadings.push(subheading);
      this.firstSubheading.fill(this.subheadings.length - 1, waiting, line + 1);
      waiting = line + 1;
    });
  }

  private post(): void {
    const lists = new Map<string, number[]>();
    // Half of all lines say what another says, such as "Other".
    const read = new Map<string, Set<string>>();
    this.descriptions.forEach((description, line) => {
      const words = read.get(description) ?? new Set(includedWords(description));
      read.set(description, words);
      this.lengths[line] = words.size;
      for (const word of words) {
        const list = lists.get(word);
        if (list) list.push(line);
        else lists.set(word, [line]);
      }
    });
    this.postings = new Int32Array([...lists.values()].reduce((size, list) => size + 1 + list.length, 0));
    let start = 0;
    for (const [word, list] of lists) {
      this.postingStarts.set(word, start);
      this.postings[start] = list.length;
      this.postings.set(list, start + 1);
      start += 1 + list.length;
    }
  }

  linesWith(word: string): Int32Array {
    const start = (this.postingStarts.get(word) ?? -1) + 1;
    return this.postings.subarray(start, start + (this.postings[start - 1] ?? 0));
  }

  codeOf(line: number): string {
    return this.codes[line] ?? "";
  }

  descriptionOf(line: number): string {
    return this.descriptions[line] ?? "";
  }

  endOf(line: number): number {
    return this.ends[line] ?? line + 1;
  }

  /** The first and last of the `subheadings` that a line is part of or stands over. */
  subheadingRange(line: number): [first: number, last: number] {
    return [this.firstSubheading[line] ?? 0, this.firstSubheading[this.endOf(line) - 1] ?? 0];
  }

  subheadingOf(line: number): string {
    return this.subheadings[this.firstSubheading[line] ?? 0] ?? "";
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
    let [low, high] = [0, this.coded.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.codeOf(this.coded[middle] ?? 0) < prefix) low = middle + 1;
      else high = middle;
    }
    const lines: number[] = [];
    for (const line of this.coded.subarray(low)) {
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
    const parts = this.pathTo(line).map((step) => this.descriptions[step] ?? "");
    return parts.map((part) => part.replace(/<[^<>]*>|:\s*$/g, "").trim()).join(" > ");
  }

  /** Read on first use: most lines are never a candidate. */
  wordingOf(line: number): Wording {
    const known = this.wordings[line];
    if (known) return known;
    const description = this.descriptionOf(line);
    const wording = this.wordingByText.get(description) ?? readWording(description);
    this.wordingByText.set(description, wording);
    this.wordings[line] = wording;
    return wording;
  }

  /** High for a word that few lines use. */
  rarity(word: string): number {
    return Math.log(1 + this.codes.length / (1 + (this.postings[this.postingStarts.get(word) ?? -1] ?? 0)));
  }
}
