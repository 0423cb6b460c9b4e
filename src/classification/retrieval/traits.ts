/** The facts by which the schedule most often divides a heading. */
export const FACETS = ["material", "gender", "construction"] as const;

export type Facet = (typeof FACETS)[number];

export interface Trait {
  facet: Facet;
  /** From broad to narrow: `material/metal/steel/`. */
  path: string;
  name: string;
  /** As a shop owner would say it. */
  label: string;
  /** How much likelier than the rest it is when a listing does not say, on the scale of the scores below. */
  usual: number;
}

/** A listing's traits. The first of each facet is its chief one. */
export type StatedTraits = Record<Facet, Trait[]>;

/** Whether `stated` is `wanted` or a kind of it. */
export function isKindOf(stated: Trait, wanted: Trait): boolean {
  return stated.path.startsWith(wanted.path);
}

export function isTextile(trait: Trait): boolean {
  return trait.path.startsWith("material/textile/");
}

// Scores are logarithms of odds.
export const AGREES = 2.4;
const MAY_AGREE = 1.6;
export const CONTRADICTS = -2.6;

/** How well a line of the schedule, which is for any of `wanted`, suits the listing's traits of that facet. */
export function agreement(wanted: readonly Trait[], stated: readonly Trait[]): number {
  const [chief, ...others] = stated;
  if (!chief) return Math.max(...wanted.map((trait) => trait.usual));
  if (wanted.some((trait) => isKindOf(chief, trait))) return AGREES;
  // The listing says "metal", and the line "steel".
  const narrower = wanted.filter((trait) => isKindOf(trait, chief));
  if (narrower.length > 0) return MAY_AGREE + Math.min(0, Math.max(...narrower.map((trait) => trait.usual))) * 2;
  return wanted.some((trait) => others.some((other) => isKindOf(other, trait))) ? 0 : CONTRADICTS;
}
