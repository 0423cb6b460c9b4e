import { counterparts, fewest, fieldOf, hasValue, isAnything, shapesOf, withoutLoops } from "./shapes.ts";

const anyOf = (schemas) => (schemas.length === 1 ? schemas[0] : { anyOf: schemas });
const formatsOf = ({ rules }) => rules.filter((rule) => rule.startsWith("format "));

/**
 * Gives `(old, today, path) => breaks`: what `today` may answer that a reader of `old` does not expect, and what `old`
 * answered that `today` never does. New fields, new listed values and other bounds are no breaks.
 */
export function answerComparer(oldDocument, todayDocument) {
  const shapesOfBoth = (old, today) => [shapesOf(old, oldDocument), shapesOf(today, todayDocument)];

  function fieldSurprises(old, today, path) {
    const optional = old.required.filter((name) => !today.required.includes(name));
    // A field that only `old` has is left to `omissions`, and one that only `today` has is new, unless this is a map.
    const known = Object.keys(today.properties).filter((name) => fieldOf(old, name) !== false);
    return [
      ...optional.map((name) => `${path}.${name} ${name in today.properties ? "is now optional" : "was removed"}`),
      ...known.flatMap((name) => surprises(fieldOf(old, name), today.properties[name], `${path}.${name}`)),
      ...(old.others === false ? [] : surprises(old.others, today.others, `${path}.*`)),
    ];
  }

  function shapeSurprises(old, today, path) {
    const lostFormats = formatsOf(old).filter((format) => !today.rules.includes(format));
    const isWhole = today.integer || today.values?.every(Number.isInteger);
    return [
      ...(old.integer && !isWhole ? [`${path} may now be a fraction`] : []),
      ...lostFormats.map((format) => `${path} no longer has the ${format}`),
      ...(old.type === "array" ? surprises(old.items, today.items, `${path}[]`) : []),
      ...(old.type === "object" ? fieldSurprises(old, today, path) : []),
    ];
  }

  const surprises = withoutLoops((old, today, path) => {
    if (isAnything(old)) return [];
    const [before, now] = shapesOfBoth(old, today);
    return now.flatMap((shape) => {
      const candidates = counterparts(shape, todayDocument, before, oldDocument);
      if (candidates.length === 0) return `${path} may now have the type ${shape.type}`;
      return fewest(candidates.map((each) => shapeSurprises(each, shape, path)));
    });
  });

  function structureOmissions(old, now, path) {
    const candidates = counterparts(old, oldDocument, now, todayDocument);
    if (candidates.length === 0) return [`${path} no longer has the type ${old.type}`];
    // A branch that was weakened may still pass for another, so each old one needs an heir of its own.
    const misfits = candidates.map((each) => shapeSurprises(old, each, path));
    const closest = fewest(misfits);
    const heirs = candidates.filter((_, index) => misfits[index].length === closest.length);
    if (old.type === "array")
      return [...closest, ...omissions(old.items, anyOf(heirs.map(({ items }) => items)), `${path}[]`)];
    const fields = Object.entries(old.properties).flatMap(([name, schema]) => {
      const kept = heirs.filter(({ properties }) => Object.hasOwn(properties, name));
      if (kept.length === 0) return `${path}.${name} was removed`;
      return omissions(schema, anyOf(kept.map((heir) => heir.properties[name])), `${path}.${name}`);
    });
    const others =
      old.others === false ? [] : omissions(old.others, anyOf(heirs.map((heir) => heir.others)), `${path}.*`);
    return [...closest, ...fields, ...others];
  }

  const omissions = withoutLoops((old, today, path) => {
    if (isAnything(old)) return [];
    const [before, now] = shapesOfBoth(old, today);
    return before.flatMap((shape) => {
      if (shape.type === "null") return [];
      if (shape.type === "array" || shape.type === "object") return structureOmissions(shape, now, path);
      if (now.every(({ type }) => type === "null")) return `${path} no longer has a value`;
      const sameType = now.filter(({ type }) => type === shape.type);
      if (shape.type === "boolean" || sameType.some(({ values }) => !values)) return [];
      const gone = (shape.values ?? []).filter((value) => !sameType.some(({ values }) => hasValue(values, value)));
      return gone.map((value) => `${path} is no longer ever ${JSON.stringify(value)}`);
    });
  });

  return (old, today, path) => [...new Set([...surprises(old, today, path), ...omissions(old, today, path)])];
}
