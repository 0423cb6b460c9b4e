import { traitsOf } from "../retrieval/descend.ts";
import type { Reading } from "../retrieval/listing.ts";
import type { Candidate } from "../retrieval/retrieve.ts";
import { HEADING_DIGITS, type ScheduleIndex, SUBHEADING_DIGITS } from "../retrieval/schedule-index.ts";
import { FACETS, type Facet, isTextile, type Trait } from "../retrieval/traits.ts";
import { sum } from "../retrieval/votes.ts";
import type { Question } from "../schemas.ts";
import type { Answer } from "./answers.ts";
import { departmentChoices, mayBeAName } from "./departments.ts";
import { headingLabel, plainName, SOMETHING_ELSE, stepsLabel, traitsLabel } from "./labels.ts";
import { areDistinct, type Choice, MAX_OPTIONS, toldApart, toQuestion, traitChoice } from "./question.ts";

/** An option with less of the evidence than this is noise to the person who reads it. */
const FAINT = 0.008;
/** The same for goods that only a stray word speaks for. */
const FAINT_IF_WILD = 0.025;
const WORTH_A_DEPARTMENT = 0.06;
/** Subheadings are offered at once if five of them have this share. Otherwise the heading is asked first. */
const NEARLY_ALL = 0.9;

/** Candidates that one option stands for, the likeliest first. */
interface Group {
  prefix: string;
  members: Candidate[];
  best: Candidate;
}

const weightOf = (candidates: Candidate[]): number => sum(candidates.map((each) => each.confidence));

function groupsOf(index: ScheduleIndex, candidates: Candidate[], digits: number): Group[] {
  return [...Map.groupBy(candidates, ({ line }) => index.subheadingOf(line).slice(0, digits))]
    .flatMap(([prefix, members]) => (members[0] ? { prefix, members, best: members[0] } : []))
    .sort((a, b) => weightOf(b.members) - weightOf(a.members));
}

/** The options that cover the most evidence. The first question may leave a second one to finish. */
function optionsFor(index: ScheduleIndex, candidates: Candidate[], isFirst: boolean): Group[] {
  const all = weightOf(candidates);
  const likeliest = (groups: Group[]): Group[] =>
    groups
      .filter(({ members, best }) => weightOf(members) >= (best.isWild ? FAINT_IF_WILD : FAINT) * all)
      .slice(0, MAX_OPTIONS);
  const subheadings = likeliest(groupsOf(index, candidates, SUBHEADING_DIGITS));
  const headings = likeliest(groupsOf(index, candidates, HEADING_DIGITS));
  const isShort = weightOf(subheadings.flatMap((group) => group.members)) >= NEARLY_ALL * all;
  if (isFirst && !isShort && headings.length > 1) return headings;
  // A subheading that is alone of its heading stands for all of it, so that a near miss is not "none of these".
  return subheadings.map((group) => {
    const heading = headings.find(({ prefix }) => group.prefix.startsWith(prefix));
    const isAlone = subheadings.every((other) => other === group || !other.prefix.startsWith(heading?.prefix ?? ""));
    return heading && isAlone && heading.members.length > 1 ? heading : group;
  });
}

/** The lines from below the heading down to the subheading. */
function stepsTo(index: ScheduleIndex, line: number): number[] {
  const path = index.pathTo(line);
  return path.slice(1, path.findIndex((step) => index.codeOf(step).length >= SUBHEADING_DIGITS) + 1);
}

function labelOf(index: ScheduleIndex, group: Group, groups: Group[]): string {
  const { prefix, members, best } = group;
  const heading = prefix.slice(0, HEADING_DIGITS);
  const kin = groups.filter((other) => other.prefix.startsWith(heading));
  if (kin.length === 1) {
    // The narrowest name that holds for nearly all of the group.
    const named = [SUBHEADING_DIGITS, SUBHEADING_DIGITS - 1].flatMap((digits) => {
      const [chief] = groupsOf(index, members, digits);
      return chief && weightOf(chief.members) >= NEARLY_ALL * weightOf(members) ? (plainName(chief.prefix) ?? []) : [];
    });
    return named[0] ?? headingLabel(index, best.line);
  }
  const isShared = (step: number): boolean => kin.every((other) => stepsTo(index, other.best.line).includes(step));
  const steps = stepsTo(index, best.line).filter((step) => !isShared(step));
  const family = plainName(prefix.slice(0, -1));
  const material = index.wordingOf(steps.at(-1) ?? 0).traits.material;
  const words = stepsLabel(index, family ? steps.slice(-1) : steps).replace(
    /.*of other textile materials/i,
    "Of another fibre",
  );
  const own = family && material ? `of ${traitsLabel(material).toLowerCase()}` : words;
  if (!family && kin.length === groups.length) return plainName(prefix) ?? (own || SOMETHING_ELSE);
  const detail = own ? own.charAt(0).toLowerCase() + own.slice(1) : "another kind";
  return plainName(prefix) ?? `${family ?? headingLabel(index, best.line)}, ${detail}`;
}

/** The traits by which a subheading differs from others. The lines under it divide it further, and do not count. */
function traitsAt(index: ScheduleIndex, line: number, facet: Facet): Trait[] | undefined {
  const steps = stepsTo(index, line);
  const last = steps.at(-1);
  const isRest = last !== undefined && /^of other/i.test(index.descriptionOf(last));
  return isRest && facet === "material" ? undefined : traitsOf(index, last ?? index.pathTo(line)[0] ?? line)[facet];
}

/** The options as one kind of goods in several materials, sexes or constructions, if that is all that they are. */
function byFacet(index: ScheduleIndex, reading: Reading, groups: Group[], facet: Facet): Choice[] | undefined {
  const isOneKind = groups.every(({ best }) => best.term !== undefined && best.term === groups[0]?.best.term);
  const isOneHeading = new Set(groups.map(({ prefix }) => prefix.slice(0, HEADING_DIGITS))).size === 1;
  if (!isOneKind && !isOneHeading) return undefined;
  const traits = groups.map(({ best }) => traitsAt(index, best.line, facet));
  // Across headings, a line that names no trait is other goods, and not the rest of these.
  if (!isOneHeading && (traits.includes(undefined) || reading.traits[facet].length > 0)) return undefined;
  // "Fabric" beside "cotton" is only what the chapter says of both.
  const isFibre = traits.map((each) => each?.some((trait) => isTextile(trait) && trait.name !== "textile"));
  if (isFibre.includes(true) && traits.some((each) => each?.some(({ name }) => name === "textile"))) return undefined;
  const isRest = ({ best }: Group): boolean =>
    stepsTo(index, best.line).every((step) => index.wordingOf(step).residual);
  const isAboutFacet = (group: Group, at: number): boolean =>
    traits[at] !== undefined || isRest(group) || index.wordingOf(stepsTo(index, group.best.line).at(-1) ?? 0).residual;
  const choices = groups.map(({ prefix }, at) => traitChoice(facet, traits[at], [prefix]));
  const isPlainer =
    groups.every(({ prefix }) => prefix.length === SUBHEADING_DIGITS && plainName(prefix)) &&
    choices.some(({ trait }) => !trait);
  return !isPlainer && groups.every(isAboutFacet) && areDistinct(choices) ? choices : undefined;
}

/** The material, where it divides each of several kinds of goods and so can be asked beside the kind. */
function materialBeside(index: ScheduleIndex, reading: Reading, groups: Group[]): Question[] {
  const isOpen = ({ members: [first, second] }: Group): boolean =>
    first !== undefined && second !== undefined && index.subheadingOf(first.line).startsWith("6");
  if (reading.traits.material.length > 0 || !groups.every(isOpen)) return [];
  const members = groups.flatMap((group) => group.members);
  const choices = members.map(({ line, confidence }) => ({
    ...traitChoice("material", traitsAt(index, line, "material"), [index.subheadingOf(line)]),
    confidence,
  }));
  const merged = [...Map.groupBy(choices, (choice) => choice.label).values()]
    .sort((a, b) => sum(b.map((each) => each.confidence)) - sum(a.map((each) => each.confidence)))
    .flatMap((alike) => (alike[0] ? { ...alike[0], prefixes: alike.flatMap((each) => each.prefixes) } : []));
  return merged.length > 1 && merged.length <= MAX_OPTIONS ? [toQuestion("material", merged)] : [];
}

/** The one or two questions that best separate the candidates' subheadings. */
export function askSubheading(
  index: ScheduleIndex,
  reading: Reading,
  candidates: Candidate[],
  answers: Answer[],
): Question[] {
  const [best] = candidates;
  const isAdrift = !best || (best.isWild && reading.traits.material.length + reading.uses.size === 0);
  const likeliest = isAdrift ? [] : optionsFor(index, candidates, answers.length === 0);
  const offered = likeliest.filter((group) => !group.best.isWild).map(({ prefix }) => prefix);
  const departments = isAdrift || mayBeAName(reading) ? departmentChoices(index, answers, offered) : [];
  // A department is a better use of an option than goods that only a stray word speaks for.
  const groups = likeliest.filter(
    ({ best, members }) => departments.length === 0 || !best.isWild || weightOf(members) >= WORTH_A_DEPARTMENT,
  );
  for (const facet of groups.length > 1 ? FACETS : []) {
    const choices = byFacet(index, reading, groups, facet);
    if (choices) return [toQuestion(facet, choices)];
  }
  const kinds = groups.map((group) => ({ label: labelOf(index, group, groups), prefixes: [group.prefix] }));
  const choices = [...toldApart(kinds), ...departments].slice(0, MAX_OPTIONS);
  if (choices.length < 2) return [];
  return [
    toQuestion("kind", choices),
    ...(choices.length === groups.length ? materialBeside(index, reading, groups) : []),
  ];
}
