const ANY = "…";

const isObject = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

function fits(shown, text) {
  const parts = shown.split(ANY).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`, "s").test(text);
}

function differencesIn(shown, given, path, whole) {
  const below = (key) => differencesIn(shown[key], given[key], `${path}.${key}`, whole);
  if (given === undefined) return [`${path} is not in the answer`];
  if (shown === ANY) return [];
  if (Array.isArray(shown) && Array.isArray(given)) {
    const open = shown.at(-1) === ANY;
    if (!open && shown.length !== given.length) return [`${path} has ${given.length} items, not ${shown.length}`];
    return [...(open ? shown.slice(0, -1) : shown).keys()].flatMap(below);
  }
  if (isObject(shown) && isObject(given)) {
    const unshown = whole ? Object.keys(given).filter((key) => !(key in shown)) : [];
    return [...Object.keys(shown).flatMap(below), ...unshown.map((key) => `${path}.${key} is not on the page`)];
  }
  const same = typeof shown === "string" && typeof given === "string" ? fits(shown, given) : shown === given;
  return same ? [] : [`${path} is ${JSON.stringify(given)}, not ${JSON.stringify(shown)}`];
}

export const isAnswer = ({ marks }) => Boolean(marks.answer || marks["whole-answer"]);

/** How what a command printed differs from the answer that its page shows. */
export function differences({ language, marks, text }, printed) {
  const lines = (output) => output.replaceAll("\r\n", "\n").trim();
  if (language !== "json") return fits(lines(text), lines(printed)) ? [] : [`the command printed:\n${printed}`];
  let given;
  try {
    given = JSON.parse(printed);
  } catch {
    return [`the command did not print one JSON value:\n${printed}`];
  }
  return differencesIn(JSON.parse(text), given, "$", marks["whole-answer"]);
}
