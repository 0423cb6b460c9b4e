// Among fewer records than this, finding the equal values takes more time than their memory is worth.
const FEWEST_RECORDS = 1000;
const MAX_REMEMBERED_CHARACTERS = 500_000;
const ENTRY_CHARACTERS = 50;

export type Share = <Value>(value: Value) => Value;

/**
 * For plain JSON data about `records` things, which nobody changes afterwards. The function gives an equal value, in
 * which whatever it has lately seen is the copy that it saw. Most products have their maker and duties in common.
 */
export function sharer(records: number): Share {
  if (records < FEWEST_RECORDS) return (value) => value;
  const [texts, objects] = [new Map<string, unknown>(), new Map<string, unknown>()];
  let characters = 0;

  function share(value: unknown): unknown {
    const isText = typeof value === "string";
    if (!isText && (typeof value !== "object" || value === null)) return value;
    const [known, key] = isText ? [texts, value] : [objects, JSON.stringify(value)];
    const seen = known.get(key);
    if (seen !== undefined) return seen;
    const own = isText ? value : Array.isArray(value) ? value.map(share) : shareFields(value, share as Share);
    characters += key.length + ENTRY_CHARACTERS;
    if (characters > MAX_REMEMBERED_CHARACTERS) {
      texts.clear();
      objects.clear();
      characters = 0;
    }
    known.set(key, own);
    return own;
  }
  return share as Share;
}

/** Shares the fields of an object that is itself one of a kind. */
export function shareFields<Value extends object>(value: Value, share: Share): Value {
  for (const field in value) value[field] = share(value[field]);
  return value;
}
