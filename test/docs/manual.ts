import { globSync, readFileSync } from "node:fs";

const FENCE = /^( *)```(.*)\n([\s\S]*?)^\1```$/gm;

/** A fence's first line is a language and then marks: `sh status=409`, `json answer` or `csv products.csv`. */
function blocksIn(path, source) {
  return [...source.matchAll(FENCE)].map(({ 1: indent, 2: info, 3: body, index }) => {
    const [language = "", ...words] = info.match(/[^\s"]+(?:"[^"]*")?/g) ?? [];
    const marks = words.map((word) => word.replaceAll('"', "").split(/=(.*)/, 2));
    return {
      language,
      marks: Object.fromEntries(marks.map(([name, value = true]) => [name, value])),
      file: words.find((word) => /^[\w-]+\.\w+$/.test(word)),
      text: body.replace(new RegExp(`^${indent}`, "gm"), ""),
      place: `${path}:${source.slice(0, index).split("\n").length}`,
    };
  });
}

export function readPage(path) {
  const source = readFileSync(path, "utf8");
  return { path, blocks: blocksIn(path, source), prose: source.replace(FENCE, "") };
}

export const PAGES = [...globSync("{,client/}*.md"), ...globSync("docs/*.md")].sort().map(readPage);

/** The block that sets `URL`, `KEY` and the other variables of every page. */
export const SET_UP = readPage("docs/examples.md").blocks.find(({ marks }) => marks["set-up"]);

export const runs = ({ language, marks }) => language === "sh" && !marks.skip;
