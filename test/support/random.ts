import fc from "fast-check";

const DRAWS = 20_000;

/** Like Math.random, but the same sequence for the same seed. */
export function seededRandom(seed) {
  const draws = fc.sample(fc.noBias(fc.nat({ max: 999_999 })), { seed, numRuns: DRAWS });
  let next = 0;
  return () => draws[next++ % DRAWS] / 1_000_000;
}
