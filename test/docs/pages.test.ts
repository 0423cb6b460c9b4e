import { execFileSync } from "node:child_process";
import { existsSync, globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { commandForms } from "../releases/programs/commands.ts";
import { isAnswer } from "./answers.ts";
import { PAGES, readPage, runs, SET_UP } from "./manual.ts";

const found = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);
const BLOCKS = PAGES.flatMap((page) => page.blocks);

/** As GitHub makes them from the headings. */
const anchorsOf = (path) =>
  found(readPage(path).prose, /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/\]\(.*?\)|[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function resolves(from, link) {
  const [file, anchor] = link.split("#");
  const path = file ? join(dirname(from), file) : from;
  return existsSync(path) && (anchor === undefined || anchorsOf(path).includes(anchor));
}

const linksIn = ({ prose }) => found(prose, /\]\(([^)\s]+)\)/g).filter((link) => !link.startsWith("https://"));

test("every link leads to a file and a heading", () => {
  const broken = PAGES.flatMap((page) =>
    linksIn(page).flatMap((link) => (resolves(page.path, link) ? [] : `${page.path}: ${link}`)),
  );
  expect(broken).toEqual([]);
});

test("every page that the source names is there", () => {
  const broken = globSync("{src,cli,bench,console/{app,pages,ui}}/**/*.{ts,tsx}").flatMap((path) =>
    found(readFileSync(path, "utf8"), /\b(docs\/[\w-]+\.md(?:#[\w-]+)?)/g).flatMap((link) =>
      resolves("README.md", link) ? [] : `${path}: ${link}`,
    ),
  );
  expect(broken).toEqual([]);
});

test("the README lists every page", () => {
  const listed = linksIn(readPage("README.md")).map((link) => link.split("#")[0]);
  expect(globSync("docs/*.md").filter((path) => !listed.includes(path))).toEqual([]);
});

test("no command escapes the test by the form of its block", () => {
  const looksLikeShell = (text) => /^\s*(curl|npm|npx|clearlane) /m.test(text);
  const unmarked = BLOCKS.filter((block) => block.language !== "sh" && !isAnswer(block) && looksLikeShell(block.text));
  const withoutReason = BLOCKS.filter(({ marks }) => marks.skip === true || marks.skip === "");
  const indented = PAGES.filter(({ prose }) => /\n\n {4,}(curl|npm|npx|clearlane) /.test(prose));
  expect([...unmarked, ...withoutReason, ...indented].map(({ place, path }) => place ?? path)).toEqual([]);
});

test("a page that uses the set-up's variables links to it", () => {
  const usesSetUp = (block) => runs(block) && block.place !== SET_UP.place && /\$URL\b/.test(block.text);
  const silent = PAGES.filter(
    ({ path, blocks, prose }) =>
      path !== "docs/examples.md" && blocks.some(usesSetUp) && !prose.includes("examples.md"),
  );
  expect(silent.map(({ path }) => path)).toEqual([]);
});

test("a block that cannot run is at least valid bash", () => {
  for (const { text, place } of BLOCKS.filter(({ marks }) => marks.skip)) {
    expect(() => execFileSync("bash", ["-n"], { input: text }), place).not.toThrow();
  }
});

/** Each line of a shell block without its comment, and each piece of code in the prose. */
const CODE = PAGES.flatMap(({ path, blocks, prose }) => {
  const lines = blocks.flatMap(({ language, text }) => (language === "sh" ? text.split("\n") : []));
  return [...lines.map((line) => line.replace(/(^| )#.*/, "")), ...found(prose, /`([^`]+)`/g)].map((code) => ({
    path,
    code,
  }));
});

const failing = (pattern, holds) =>
  CODE.flatMap(({ path, code }) => found(code, pattern).flatMap((match) => (holds(match) ? [] : `${path}: ${code}`)));

test("every npm script and source file that the manual names exists", () => {
  expect([
    ...failing(/\bnpm run ([\w:-]+)/g, (script) => script in manifest.scripts),
    ...failing(/(?:^|\s)((?:test|src|cli|bench|examples|\.ci)\/[\w./-]*)(?=\s|$)/g, existsSync),
  ]).toEqual([]);
});

test("every clearlane command and flag that the manual names exists", async () => {
  const forms = await commandForms(".");
  const isKnown = (call) => {
    const words = call.trim().split(/\s+/);
    const given = words.filter((word) => word.startsWith("--"));
    return forms.some(
      ({ command, flags }) =>
        command.split(" ").every((word, at) => word === "operand" || [undefined, word].includes(words[at])) &&
        given.every((flag) => flags.some((known) => known.split(" ")[0] === flag)),
    );
  };
  expect(failing(/(?:^|npx )clearlane (?!help|--)(.+)/g, isKnown)).toEqual([]);
}, 60_000);
