import { capitalize } from "../../values/text.ts";
import type { Reading } from "../retrieval/listing.ts";
import type { Fit, ScheduleIndex } from "../retrieval/schedule-index.ts";
import { FACETS, type Trait } from "../retrieval/traits.ts";
import { rankedLines } from "../retrieval/usual-lines.ts";
import { vocabulary } from "../retrieval/vocabulary.ts";
import type { Question } from "../schemas.ts";
import { type Answer, allowsCode } from "./answers.ts";
import { plainName, SOMETHING_ELSE, stepsLabel } from "./labels.ts";
import { areDistinct, type Choice, MAX_OPTIONS, toldApart, toQuestion, traitChoice } from "./question.ts";

/** A line whose score is this near the best one's is worth a question. */
const CLOSE = 1.3;
const RATE_LINE_DIGITS = 8;

const SEXES = { woman: "Women, or unisex", man: "Men", girl: "Girls, or all children", boy: "Boys" };

/** The lines under a prefix that the answers leave open, the best first. If they close all, they are wrong about these goods. */
export function openLines(index: ScheduleIndex, reading: Reading, prefix: string, answers: Answer[]): Fit[] {
  const all = rankedLines(index, reading, prefix);
  const open = all.filter(({ line }) => allowsCode(answers, index.codeOf(line)));
  return open.length > 0 ? open : all;
}

/** The codes of a line, or of the highest lines under it that have one. */
function prefixesOf(index: ScheduleIndex, line: number): string[] {
  const code = index.codeOf(line);
  return code ? [code] : index.childrenOf(line).flatMap((child) => prefixesOf(index, child));
}

function questionAbout(index: ScheduleIndex, branches: number[]): Question {
  for (const facet of FACETS) {
    const wordings = branches.map((line) => index.wordingOf(line));
    const isAboutFacet = wordings.every(
      ({ items, traits, residual }) => items.length === 0 && (traits[facet] || residual),
    );
    const choices = branches.map((line, at) =>
      traitChoice(facet, wordings[at]?.traits[facet], prefixesOf(index, line)),
    );
    if (isAboutFacet && areDistinct(choices)) return toQuestion(facet, choices);
  }
  const choices = branches.map(
    (line): Choice => ({
      label: plainName(index.codeOf(line)) ?? (stepsLabel(index, [line]) || SOMETHING_ELSE),
      prefixes: prefixesOf(index, line),
    }),
  );
  return toQuestion("detail", toldApart(choices));
}

/** Whom the narrowest line on the way to `line` is for. */
function sexesOf(index: ScheduleIndex, line: number): Trait[] | undefined {
  const step = index.pathTo(line).findLast((each) => index.wordingOf(each).traits.gender);
  return step === undefined ? undefined : index.wordingOf(step).traits.gender;
}

/** One question for men, women, boys and girls, though the schedule often divides them in two steps. */
function askSex(index: ScheduleIndex, reading: Reading, close: Fit[], fits: Fit[]): Question | undefined {
  const differs = new Set(close.flatMap(({ line }) => sexesOf(index, line)?.[0] ?? [])).size > 1;
  if (!differs || reading.isSexKnown) return undefined;
  const choices = Object.entries(SEXES).flatMap(([name, label]): Choice[] => {
    const trait = vocabulary().traitByName.get(name);
    const suits = ({ line }: Fit): boolean => sexesOf(index, line)?.some((each) => each === trait) ?? true;
    const prefixes = fits.filter(suits).map(({ line }) => index.codeOf(line));
    const others = fits.filter((fit) => !suits(fit)).map(({ line }) => index.codeOf(line));
    return prefixes.length > 0 ? [{ label, trait, prefixes: shortest(prefixes, others) }] : [];
  });
  return choices.length > 1 ? toQuestion("gender", choices) : undefined;
}

/** The codes, cut to eight digits wherever that takes in none of the others. */
function shortest(codes: string[], others: string[]): string[] {
  const cut = (code: string): string =>
    others.some((other) => other.startsWith(code.slice(0, RATE_LINE_DIGITS))) ? code : code.slice(0, RATE_LINE_DIGITS);
  return [...new Set(codes.map(cut))].sort();
}

/** The close lines side by side, if each has a shop's name. */
function askByName(index: ScheduleIndex, close: Fit[]): Question | undefined {
  const named = close.map(({ line }) => {
    const code = index.codeOf(line);
    const prefix = [code, code.slice(0, RATE_LINE_DIGITS)].find(plainName);
    return prefix && { label: capitalize(plainName(prefix) ?? ""), prefix };
  });
  if (named.includes(undefined)) return undefined;
  const groups = Map.groupBy(
    named.filter((each) => !!each),
    (each) => each.label,
  );
  const choices = [...groups].map(([label, alike]) => ({
    label,
    prefixes: [...new Set(alike.map(({ prefix }) => prefix))],
  }));
  return choices.length > 1 ? toQuestion("detail", choices.slice(0, MAX_OPTIONS)) : undefined;
}

/** The first fork on the way to the best line at which another close line turns off. */
function askAtFork(index: ScheduleIndex, close: Fit[], fits: Fit[]): Question | undefined {
  const [chosen = [], ...rivals] = close.map(({ line }) => index.pathTo(line));
  const depth = chosen.findIndex((step, at) => rivals.some((path) => path[at] !== step));
  if (depth < 0) return undefined;
  const here = fits.map(({ line }) => index.pathTo(line)).filter((path) => path[depth - 1] === chosen[depth - 1]);
  const all = [...new Set(here.flatMap((path) => path[depth] ?? []))];
  // Of many branches, those that nothing speaks for are only noise.
  const isWorthOffering = (line: number): boolean =>
    all.length <= MAX_OPTIONS ||
    index.wordingOf(line).residual ||
    [chosen, ...rivals].some((path) => path[depth] === line);
  const branches = all.filter(isWorthOffering).slice(0, MAX_OPTIONS);
  return questionAbout(
    index,
    branches.toSorted((a, b) => a - b),
  );
}

/** A question about the lines of one subheading, if the listing does not settle which of them it is. */
export function askDetail(index: ScheduleIndex, reading: Reading, fits: Fit[]): Question[] {
  const close = fits.filter(({ score }) => (fits[0]?.score ?? 0) - score < CLOSE);
  if (close.length < 2) return [];
  const question = askSex(index, reading, close, fits) ?? askByName(index, close) ?? askAtFork(index, close, fits);
  return question ? [question] : [];
}
