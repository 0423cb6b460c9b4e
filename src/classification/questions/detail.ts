import { type Fit, linesOf } from "../retrieval/descend.ts";
import type { Reading } from "../retrieval/listing.ts";
import type { ScheduleIndex } from "../retrieval/schedule-index.ts";
import { FACETS } from "../retrieval/traits.ts";
import type { Question } from "../schemas.ts";
import { type Answer, allowsCode } from "./answers.ts";
import { SOMETHING_ELSE, stepsLabel } from "./labels.ts";
import { areDistinct, type Choice, MAX_OPTIONS, toQuestion, traitChoice } from "./question.ts";

/** A line whose score is this near the best one's is worth a question. */
const CLOSE = 1.3;

/** The lines under a prefix that the answers leave open, the best first. If they close all, they are wrong about these goods. */
export function openLines(index: ScheduleIndex, reading: Reading, prefix: string, answers: Answer[]): Fit[] {
  const all = linesOf(index, reading, prefix);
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
    (line): Choice => ({ label: stepsLabel(index, [line]) || SOMETHING_ELSE, prefixes: prefixesOf(index, line) }),
  );
  return toQuestion("detail", choices);
}

/** A question about the first fork under the subheading that the listing does not settle. */
export function askDetail(index: ScheduleIndex, fits: Fit[]): Question[] {
  const [best] = fits;
  if (!best) return [];
  const paths = fits.map(({ line, score }) => ({ path: index.pathTo(line), score }));
  const chosen = index.pathTo(best.line);
  for (const depth of chosen.keys()) {
    const here = paths.filter(({ path }) => depth === 0 || path[depth - 1] === chosen[depth - 1]);
    const isClose = here.some(({ path, score }) => path[depth] !== chosen[depth] && best.score - score < CLOSE);
    if (!isClose) continue;
    const branches = [...new Set(here.flatMap(({ path }) => path[depth] ?? []))].slice(0, MAX_OPTIONS);
    return [
      questionAbout(
        index,
        branches.toSorted((a, b) => a - b),
      ),
    ];
  }
  return [];
}
