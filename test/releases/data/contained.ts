/** These tell of the request or of the moment, and not of what was stored. Only their type must last. */
const MOMENTARY = [/\.body\.requestId$/, /^exportSimaReport\.body\.generatedAt$/, /^getKeyStatus\.body\.timestamp$/];

/** These list what the product offers, which may grow. Any other list must keep its length and its order. */
const GROWING = [/[sS]copes$/, /^(listReferenceData|listSandboxCarriers)\.body\.data$/];

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const shown = (value) => JSON.stringify(value)?.slice(0, 200) ?? "missing";

/** Where `today` no longer holds what `old` did. It may have more fields. `path` begins with the operation's id. */
export function losses(old, today, path) {
  const matches = (patterns) => patterns.some((pattern) => pattern.test(path));
  if (matches(MOMENTARY) && typeof old === typeof today) return [];
  if (isObject(old) && isObject(today))
    return Object.keys(old).flatMap((key) => losses(old[key], today[key], `${path}.${key}`));
  if (Array.isArray(old) && Array.isArray(today)) {
    if (matches(GROWING)) {
      const gone = old.filter((item) => today.every((each) => losses(item, each, `${path}[]`).length > 0));
      return gone.map((item) => `${path} lacks ${shown(item)}`);
    }
    if (old.length !== today.length) return [`${path} had ${old.length} items and has ${today.length}`];
    return old.flatMap((item, index) => losses(item, today[index], `${path}[${index}]`));
  }
  return old === today ? [] : [`${path} was ${shown(old)} and is ${shown(today)}`];
}
