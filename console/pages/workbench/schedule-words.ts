import { clipped } from "../../ui/format.ts";

const STEP_LENGTH = 48;

/** A line's path from its heading down, without the schedule's textile category numbers. */
export function stepsOf(words: string): string[] {
  return words.split(" > ").map((step) => step.replace(/ \(\d{3}\)$/, ""));
}

/** Enough of a path to know it by: its steps cut short, less those that say nothing or that the next one repeats. */
export function inBrief(words: string): string {
  const steps = stepsOf(words).map((step) => step.replace(/,? whether or not.*| \(.*?\)/g, ""));
  const firstWord = (step?: string): string | undefined => step?.split(/[ ,]/)[0];
  const telling = steps.filter((step, at) => {
    if (at === 0 || at === steps.length - 1) return true;
    return step !== "Other" && (step.startsWith("Of ") || firstWord(step) !== firstWord(steps[at + 1]));
  });
  return telling.map((step) => clipped(step, STEP_LENGTH)).join(" › ");
}

/** How many steps all of these paths begin with. Each keeps its last. */
export function sharedSteps(paths: string[][]): number {
  const [first = []] = paths;
  if (paths.length < 2) return 0;
  return first.findIndex((step, at) => paths.some((path) => path[at] !== step || at === path.length - 1));
}
