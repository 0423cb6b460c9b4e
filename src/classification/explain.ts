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
  const doubts: string[] = [];
  // Whoever chose an option has said what its line assumes.
  if (answers.some(({ isNone }) => !isNone)) return { reasons: [...reasons, "Your answers lead to it."], doubts };
  const wanted = traitsOf(index, line);
  for (const facet of FACETS) {
    const [traits, allStated] = [wanted[facet], statedFor(index, reading, line, facet)];
    const [stated] = allStated;
    if (!traits) continue;
    const names = traits.map((trait) => trait.name).join(" or ");
    if (stated && agreement(traits, allStated) > 0) reasons.push(`Its ${facet} (${stated.name}) suits this line.`);
    else if (!isDividedBy(index, line, facet)) continue;
    else if (stated) doubts.push(`This line is for the ${facet} ${names}, but the listing says ${stated.name}.`);
    else doubts.push(`The ${facet} (${names}) is assumed. Say ${QUESTIONS[facet]}.`);
  }
  return { reasons, doubts };
}
