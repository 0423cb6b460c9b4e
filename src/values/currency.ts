/** About what one unit is worth in USD. These only catch a mistyped rate, and never convert anything. */
const USUAL_RATES: Record<string, number> = { USD: 1, CAD: 0.73, EUR: 1.13, GBP: 1.3, AUD: 0.67 };

// Wider than any of these has moved in years, and narrower than CAD is from its own inverse.
const FARTHEST_RATIO = 1.3;
const NEAR_RATIO = 1.1;

const ratio = (a: number, b: number): number => Math.max(a / b, b / a);

/** Why `rate` cannot be the USD for one unit of a currency, judged by the known rate or else by the usual one. */
export function rateProblem(currency: string, rate: number, known = USUAL_RATES[currency]): string | undefined {
  if (known === undefined) return undefined;
  const upsideDown = ratio(rate, known) > NEAR_RATIO ** 2 && ratio(1 / rate, known) < NEAR_RATIO;
  if (!upsideDown && ratio(rate, known) <= FARTHEST_RATIO) return undefined;
  const hint = upsideDown ? ` It is probably upside down: did you mean ${Number((1 / rate).toFixed(4))}?` : "";
  return `An exchange rate is the USD for one ${currency}, which is about ${Number(known.toPrecision(2))}, not ${rate}.${hint}`;
}
