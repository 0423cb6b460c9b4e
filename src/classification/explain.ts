import type { Answer } from "./questions/answers.ts";
import { isPassedOver, statedFor, traitsOf } from "./retrieval/descend.ts";
import type { Reading } from "./retrieval/listing.ts";
import type { Candidate } from "./retrieval/retrieve.ts";
import { type ScheduleIndex, SUBHEADING_DIGITS } from "./retrieval/schedule-index.ts";
import { agreement, FACETS, type Facet } from "./retrieval/traits.ts";

const QUESTIONS: Record<Facet, string> = {
  material: "what it is made of",
  gender: "whom it is for",
  construction: "whether it is knitted or woven",
};

export interface Explanation {
  reasons: string[];
  /** What the line depends on and the listing leaves open or contradicts. */
  doubts: string[];
}

/** Whether a line on the way was chosen from its siblings by this facet, rather than merely having it. */
function isDividedBy(index: ScheduleIndex, line: number, facet: Facet): boolean {
  // Knitted and woven, and men's and women's garments, have headings of their own.
  if (facet !== "material") return /^6[12]/.test(index.codeOf(line));
  return index.pathTo(line).some((step, depth) => depth > 0 && index.wordingOf(step).traits.material);
}

/** The facets in which the listing contradicts a line. */
export function conflictsOf(index: ScheduleIndex, reading: Reading, line: number): Facet[] {
  const wanted = traitsOf(index, line);
  return FACETS.filter((facet) => {
    const [traits, stated] = [wanted[facet], statedFor(index, reading, line, facet)];
    const isLeftOver = facet === "material" && index.pathTo(line).some((step) => isPassedOver(index, reading, step));
    return isLeftOver || (traits && stated.length > 0 && agreement(traits, stated) <= 0);
  });
}

/** Whether a chosen option was about this facet, or only for lines that agree with `line` in it. */
function settles(index: ScheduleIndex, { isNone, trait, prefixes }: Answer, line: number, facet: Facet): boolean {
  if (isNone) return false;
  const prefix = prefixes.find((each) => index.codeOf(line).startsWith(each)) ?? "";
  const [chosen] = index.linesUnder(prefix);
  const isWhole = prefix.length >= SUBHEADING_DIGITS && facet === "material";
  return (
    trait?.facet === facet ||
    isWhole ||
    (chosen !== undefined && traitsOf(index, chosen)[facet]?.[0] === traitsOf(index, line)[facet]?.[0])
  );
}

/** Whether the listing only hints at its material, as "jeans" does at cotton. */
function onlyHintsAtMaterial({ statements }: Reading): boolean {
  return statements.every(({ trait, weak }) => weak || trait.facet !== "material");
}

export function explain(
  index: ScheduleIndex,
  reading: Reading,
  { line, term }: Candidate,
  answers: Answer[],
): Explanation {
  const subheading = index.codeOf(line).slice(0, SUBHEADING_DIGITS);
  const reasons = [
    term
      ? `The listing names "${term}", which points to subheading ${subheading}.`
      : `Subheading ${subheading} has the closest wording in the schedule.`,
  ];
  if (answers.length > 0) reasons.push("Your answers leave it open.");
  const doubts: string[] = [];
  const wanted = traitsOf(index, line);
  for (const facet of FACETS) {
    const [traits, allStated] = [wanted[facet], statedFor(index, reading, line, facet)];
    const [stated] = allStated;
    // Whoever chose an option has said what its line is for.
    if (!traits || answers.some((answer) => settles(index, answer, line, facet))) continue;
    const names = traits.map((trait) => trait.label).join(" or ");
    const agrees = stated && agreement(traits, allStated) > 0;
    if (agrees && !(facet === "material" && onlyHintsAtMaterial(reading))) {
      reasons.push(`Its ${facet} (${stated.label}) suits this line.`);
    } else if (!isDividedBy(index, line, facet)) continue;
    else if (stated && !agrees)
      doubts.push(`This line is for the ${facet} ${names}, but the listing says ${stated.label}.`);
    else doubts.push(`The ${facet} (${names}) is assumed. Say ${QUESTIONS[facet]}.`);
  }
  return { reasons, doubts };
}
