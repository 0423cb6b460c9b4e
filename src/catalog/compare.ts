import { isWellFormedHsCode } from "../values/hs-code.ts";

/** Whether two JSON values say the same. A missing part may be spelled as null or left out. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return (a ?? null) === (b ?? null);
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  const keys = Object.keys({ ...left, ...right });
  return Array.isArray(a) === Array.isArray(b) && keys.every((key) => isSameValue(left[key], right[key]));
}

/** Whether `short` is a sound code of which `long` has more digits. */
export function isStartOfCode(short: string | null | undefined, long: string | null | undefined): boolean {
  return !!short && !!long && long.length > short.length && long.startsWith(short) && isWellFormedHsCode(short);
}
