import type { Rig } from "./rig.ts";
import { median } from "./timing.ts";

export interface Figure {
  name: string;
  value: number;
  unit?: string;
  atMost?: number;
  atLeast?: number;
  note?: string;
}

export type Section = (rig: Rig) => Promise<Figure[]>;

/** One time as a multiple of another, since times themselves differ by half between machines. */
export function timesOver(name: string, ms: number, otherMs: number, atMost?: number): Figure {
  const shown = (time: number): string => `${time.toFixed(time < 100 ? 1 : 0)} ms`;
  return { name, value: ms / otherMs, unit: "×", atMost, note: `${shown(ms)} against ${shown(otherMs)}` };
}

/** Two times that were taken one after the other. */
export type Pair = [ms: number, otherMs: number];

/** Each pair gives a ratio, so a drift in the machine's speed cancels out. */
export function medianRatio(name: string, pairs: Pair[], atMost?: number): Figure {
  const figure = timesOver(name, median(pairs.map(([ms]) => ms)), median(pairs.map(([, other]) => other)), atMost);
  return { ...figure, value: median(pairs.map(([ms, other]) => ms / other)) };
}

export function isMet({ value, atMost = Infinity, atLeast = -Infinity }: Figure): boolean {
  return value <= atMost && value >= atLeast;
}

export function tableRow(figure: Figure): string {
  const { name, value, unit = "", atMost, atLeast, note = "" } = figure;
  const target = atMost !== undefined ? `≤ ${atMost}${unit}` : atLeast !== undefined ? `≥ ${atLeast}${unit}` : "";
  return `| ${name} | ${Number(value.toPrecision(3))}${unit} | ${target}${isMet(figure) ? "" : " (missed)"} | ${note} |`;
}
