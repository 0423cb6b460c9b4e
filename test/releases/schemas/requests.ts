import { counterparts, fewest, fieldOf, hasValue, isAnything, isTighter, shapesOf, withoutLoops } from "./shapes.ts";

/** The shape of one listed value, whose bounds are the value's own size. */
function shapeOfValue(shape, value) {
  const size = typeof value === "string" ? [...value].length : value;
  if (typeof size !== "number") return { ...shape, values: [value] };
  const [lower, upper] = [size, -size].map((at) => ({ at, exclusive: false }));
  return { ...shape, values: [value], integer: Number.isInteger(value), lower, upper };
}

const oneByOne = (shape) => shape.values?.map((value) => shapeOfValue(shape, value)) ?? [shape];

function keepsRule(old, rule) {
  const [, pattern] = /^pattern (.*)/.exec(rule) ?? [];
  return (
    old.rules.includes(rule) || (pattern && old.values && new RegExp(JSON.parse(pattern), "u").test(old.values[0]))
  );
}

/** Gives `(old, today, path) => breaks`: what `old` let a caller send that `today` refuses or no longer reads. */
export function requestComparer(oldDocument, todayDocument) {
  function fieldBreaks(old, today, path) {
    const names = Object.keys({ ...old.properties, ...today.properties });
    const breaks = names.flatMap((name) => {
      const [wasDeclared, isDeclared] = [old, today].map(({ properties }) => Object.hasOwn(properties, name));
      if (!isDeclared && isAnything(today.others)) return `${path}.${name} was removed`;
      // A new field takes a name that had no meaning before.
      if (!wasDeclared && isAnything(old.others)) return [];
      return compare(fieldOf(old, name), fieldOf(today, name), `${path}.${name}`);
    });
    const required = today.required.filter((name) => !old.required.includes(name));
    const closed = today.others === false && old.others !== false;
    return [
      ...breaks,
      ...required.map((name) => `${path}.${name} is now required`),
      ...(closed ? [`${path} now refuses unknown fields`] : compare(old.others, today.others, `${path}.*`)),
    ];
  }

  function shapeBreaks(old, today, path) {
    const value = old.values?.[0];
    return [
      today.values && !old.values && `${path} now takes only listed values`,
      today.values &&
        old.values &&
        !hasValue(today.values, value) &&
        `${path} no longer takes ${JSON.stringify(value)}`,
      today.integer && !old.integer && `${path} now takes only integers`,
      isTighter(today.lower, old.lower) && `${path} has a tighter lower bound`,
      isTighter(today.upper, old.upper) && `${path} has a tighter upper bound`,
      ...today.rules.filter((rule) => !keepsRule(old, rule)).map((rule) => `${path} has a new rule: ${rule}`),
      ...(old.type === "array" ? compare(old.items, today.items, `${path}[]`) : []),
      ...(old.type === "object" ? fieldBreaks(old, today, path) : []),
    ].filter(Boolean);
  }

  /** An object once for each listed value of a required field, since a union may take each in another branch. */
  function casesOf(old) {
    for (const name of old.required) {
      const shapes = shapesOf(fieldOf(old, name), oldDocument);
      const values = shapes.every(({ values }) => values) ? shapes.flatMap(({ values }) => values) : [];
      if (values.length > 1)
        return values.map((value) => ({ ...old, properties: { ...old.properties, [name]: { const: value } } }));
    }
    return [];
  }

  function breaksAmong(old, shapes, path) {
    const candidates = counterparts(old, oldDocument, shapes, todayDocument);
    if (candidates.length === 0) return [`${path} no longer takes the type ${old.type}`];
    const whole = fewest(candidates.map((today) => shapeBreaks(old, today, path)));
    const cases = whole.length > 0 && candidates.length > 1 && old.type === "object" ? casesOf(old) : [];
    return cases.length > 0 ? cases.flatMap((each) => breaksAmong(each, candidates, path)) : whole;
  }

  const compare = withoutLoops((old, today, path) => {
    const [before, now] = [shapesOf(old, oldDocument), shapesOf(today, todayDocument)];
    const [defaultBefore, defaultNow] = [before, now].map((shapes) =>
      JSON.stringify(shapes.find((shape) => shape.default !== undefined)?.default),
    );
    return [
      ...before.flatMap(oneByOne).flatMap((shape) => breaksAmong(shape, now, path)),
      ...(defaultBefore && defaultBefore !== defaultNow ? [`${path} no longer defaults to ${defaultBefore}`] : []),
    ];
  });

  return (old, today, path) => [...new Set(compare(old, today, path))];
}
