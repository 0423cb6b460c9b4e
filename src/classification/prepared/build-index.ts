import { separate } from "../retrieval/exclusions.ts";
import { isTelling, wordsOf } from "../retrieval/words.ts";

export const SUBHEADING_DIGITS = 6;

/** A line as the schedule prints it. One that only groups others has the code "". */
export interface ScheduleLine {
  code: string;
  indent: number;
  description: string;
}

/** The schedule as a few flat arrays. The lines under a line are those after it, up to `ends[line]`. */
export interface IndexParts {
  codes: string[];
  /** Each description once: half of all lines say what another says, such as "Other". */
  texts: string[];
  /** The position in `texts` of each line's description. */
  textOf: Int32Array;
  /** -1 for a heading. */
  parents: Int32Array;
  ends: Int32Array;
  /** The lines that have a code, in its order. */
  coded: Int32Array;
  /** The six-digit codes, in order. */
  subheadings: string[];
  /** The position in `subheadings` of each line's own, or of the first one under it. */
  firstSubheading: Int32Array;
  /** The telling words of all lines. */
  words: string[];
  /** For each word in turn, how many lines use it and then those lines. One array is far smaller than one a word. */
  postings: Int32Array;
  /** How many telling words each line has. */
  lengths: Int32Array;
}

function link(lines: readonly ScheduleLine[]): Pick<IndexParts, "parents" | "ends"> {
  const [parents, ends] = [new Int32Array(lines.length), new Int32Array(lines.length)];
  const open: { line: number; indent: number }[] = [];
  lines.forEach(({ indent }, line) => {
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    parents[line] = open.at(-1)?.line ?? -1;
    open.push({ line, indent });
    for (const above of open) ends[above.line] = line + 1;
  });
  return { parents, ends };
}

function numberSubheadings(codes: string[]): Pick<IndexParts, "subheadings" | "firstSubheading"> {
  const subheadings: string[] = [];
  const firstSubheading = new Int32Array(codes.length);
  let waiting = 0;
  codes.forEach((code, line) => {
    if (code.length < SUBHEADING_DIGITS) return;
    const subheading = code.slice(0, SUBHEADING_DIGITS);
    if (subheading !== subheadings.at(-1)) subheadings.push(subheading);
    firstSubheading.fill(subheadings.length - 1, waiting, line + 1);
    waiting = line + 1;
  });
  return { subheadings, firstSubheading };
}

function post(texts: string[], textOf: Int32Array): Pick<IndexParts, "words" | "postings" | "lengths"> {
  const telling = texts.map((text) => [...new Set(wordsOf(separate(text).included).filter(isTelling))]);
  const lists = new Map<string, number[]>();
  textOf.forEach((text, line) => {
    for (const word of telling[text] ?? []) {
      const list = lists.get(word);
      if (list) list.push(line);
      else lists.set(word, [line]);
    }
  });
  return {
    words: [...lists.keys()],
    postings: Int32Array.from([...lists.values()].flatMap((list) => [list.length, ...list])),
    lengths: textOf.map((text) => telling[text]?.length ?? 0),
  };
}

export function buildIndex(lines: readonly ScheduleLine[]): IndexParts {
  const codes = lines.map((line) => line.code);
  const texts = [...new Set(lines.map((line) => line.description))];
  const positions = new Map(texts.map((text, at) => [text, at]));
  const textOf = Int32Array.from(lines, (line) => positions.get(line.description) ?? 0);
  const coded = [...codes.keys()]
    .filter((line) => codes[line] !== "")
    .sort((a, b) => ((codes[a] ?? "") < (codes[b] ?? "") ? -1 : 1));
  return {
    codes,
    texts,
    textOf,
    coded: Int32Array.from(coded),
    ...link(lines),
    ...numberSubheadings(codes),
    ...post(texts, textOf),
  };
}
