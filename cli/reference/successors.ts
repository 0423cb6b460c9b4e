/** For each code, those that took its place. */
export type Successors = Map<string, string[]>;

export interface ScheduleChange {
  /** The lines of the schedule, before a load and after it. */
  before: string[];
  after: string[];
  /** The codes that had ended before. */
  earlier: Successors;
  /** The published changes of codes, where they are loaded. */
  transfers: Successors;
}

/** Where no transfer is published, the new lines of the code's subheading stand in for one, or else its other lines. */
function neighbours(code: string, added: string[], after: string[]): string[] {
  const under = (lines: string[], digits: number): string[] =>
    lines.filter((line) => line.startsWith(code.slice(0, digits)));
  return [under(added, 8), under(added, 6), under(after, 8)].find(({ length }) => length > 0) ?? [];
}

/** Every code that the schedule has lost, with the lines that stand for it today, also after several changes. */
export function traceSuccessors({ before, after, earlier, transfers }: ScheduleChange): Successors {
  const [had, has] = [new Set(before), new Set(after)];
  const added = after.filter((code) => !had.has(code));
  // An eight-digit line that gains statistical suffixes is still a code, only a short one.
  const starts = new Set(after.map((code) => code.slice(0, 8)));
  const isCurrent = (code: string): boolean => has.has(code) || starts.has(code) || has.has(code.slice(0, 8));
  const lost = before.filter((code) => !isCurrent(code));
  const steps = new Map([
    ...earlier,
    ...lost.map((code) => [code, neighbours(code, added, after)] as const),
    ...transfers,
  ]);

  function trace(code: string, seen: Set<string>): string[] {
    if (isCurrent(code)) return [code];
    if (seen.has(code)) return [];
    return (steps.get(code) ?? []).flatMap((next) => trace(next, seen.add(code)));
  }
  // A transfer that the schedule has not made yet ends nothing, and one between codes that it never had names none.
  const ended = [...steps.keys()].filter((code) => !isCurrent(code) && code < "98");
  const traced = ended.map((code): [string, string[]] => [code, [...new Set(trace(code, new Set()))].sort()]);
  return new Map(traced.filter(([code, successors]) => successors.length > 0 || had.has(code) || earlier.has(code)));
}
