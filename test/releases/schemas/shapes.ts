// One meaning can be written in many ways. Here a JSON Schema becomes a list of shapes, any of which a value may have.
// A shape has one type, and no $ref, allOf, anyOf or oneOf at its top.

const TYPES = ["null", "boolean", "number", "string", "array", "object"];

const BOUNDS = {
  number: { lower: ["minimum", "exclusiveMinimum"], upper: ["maximum", "exclusiveMaximum"] },
  string: { lower: ["minLength"], upper: ["maxLength"] },
  array: { lower: ["minItems"], upper: ["maxItems"] },
  object: { lower: ["minProperties"], upper: ["maxProperties"] },
};

/** Keywords that are compared as text, because whether one pattern admits more than another cannot be worked out. */
const RULES = {
  any: ["not", "if", "then", "else"],
  number: ["multipleOf"],
  string: ["pattern", "format"],
  array: ["uniqueItems", "prefixItems", "contains", "minContains", "maxContains", "unevaluatedItems"],
  object: ["patternProperties", "propertyNames", "dependentRequired", "dependentSchemas", "unevaluatedProperties"],
};

/** The target of a `$ref` within `document`. */
export function target(document, $ref) {
  const steps = $ref.split("/").map((step) => decodeURIComponent(step).replaceAll("~1", "/").replaceAll("~0", "~"));
  const found = steps[0] === "#" ? steps.slice(1).reduce((node, step) => node?.[step], document) : undefined;
  if (found === undefined) throw new Error(`${$ref} leads nowhere.`);
  return found;
}

const typeOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
export const hasValue = (values, value) => values.some((each) => JSON.stringify(each) === JSON.stringify(value));
const both = (a, b) => (a === true ? b : b === true ? a : { allOf: [a, b] });

/** Whether bound `a` leaves out something that `b` admits. An upper bound is kept negated, so one rule serves both. */
export const isTighter = (a, b) => a.at > b.at || (a.at === b.at && a.exclusive && !b.exclusive);
const tightest = (bounds) => bounds.reduce((a, b) => (isTighter(b, a) ? b : a));

function boundOf(schema, type, integer, side) {
  const sign = side === "lower" ? 1 : -1;
  const given = (BOUNDS[type]?.[side] ?? []).filter((keyword) => keyword in schema);
  const bounds = given.map((keyword) => ({ at: sign * schema[keyword], exclusive: keyword.startsWith("exclusive") }));
  const none = { at: side === "lower" && type !== "number" ? 0 : -Infinity, exclusive: false };
  return rounded(tightest([none, ...bounds]), integer);
}

/** Among integers, "above 0" and "at least 1" are one bound. */
function rounded(bound, integer) {
  if (!integer) return bound;
  return { at: bound.exclusive ? Math.floor(bound.at) + 1 : Math.ceil(bound.at), exclusive: false };
}

function ownShapes(schema) {
  const listed = "const" in schema ? [schema.const] : schema.enum;
  return [schema.type ?? TYPES].flat().flatMap((name) => {
    const [type, integer] = name === "integer" ? ["number", true] : [name, false];
    const values = listed?.filter((value) => typeOf(value) === type) ?? { null: [null], boolean: [true, false] }[type];
    if (values?.length === 0) return [];
    const rules = [...RULES.any, ...(RULES[type] ?? [])].filter((keyword) => keyword in schema);
    return {
      type,
      integer,
      values,
      lower: boundOf(schema, type, integer, "lower"),
      upper: boundOf(schema, type, integer, "upper"),
      rules: rules.map((keyword) => `${keyword} ${JSON.stringify(schema[keyword])}`),
      default: schema.default,
      items: schema.items ?? true,
      properties: schema.properties ?? {},
      required: schema.required ?? [],
      others: schema.additionalProperties ?? true,
    };
  });
}

/** The schema of an object's field, declared or not. */
export const fieldOf = (shape, name) => (Object.hasOwn(shape.properties, name) ? shape.properties[name] : shape.others);

function intersect(a, b) {
  const values = a.values && b.values ? a.values.filter((value) => hasValue(b.values, value)) : (a.values ?? b.values);
  if (a.type !== b.type || values?.length === 0) return [];
  const integer = a.integer || b.integer;
  const names = Object.keys({ ...a.properties, ...b.properties });
  return {
    type: a.type,
    integer,
    values,
    lower: rounded(tightest([a.lower, b.lower]), integer),
    upper: rounded(tightest([a.upper, b.upper]), integer),
    rules: [...a.rules, ...b.rules],
    default: a.default === undefined ? b.default : a.default,
    items: both(a.items, b.items),
    properties: Object.fromEntries(names.map((name) => [name, both(fieldOf(a, name), fieldOf(b, name))])),
    required: [...new Set([...a.required, ...b.required])],
    others: both(a.others, b.others),
  };
}

const meet = (a, b) => [intersect(a, b)].flat().length > 0;

/** The shapes of each field that one object requires and in which no value suits both. */
function clashes(a, documentOfA, b, documentOfB) {
  if (a.type !== "object") return [];
  return [...a.required, ...b.required]
    .map((name) => [shapesOf(fieldOf(a, name), documentOfA), shapesOf(fieldOf(b, name), documentOfB)])
    .filter(([ofA, ofB]) => !ofA.some((x) => ofB.some((y) => meet(x, y))))
    .map((pair) => pair.flat());
}

const areApart = (a, b, document) => !meet(a, b) || clashes(a, document, b, document).length > 0;

/** Those of `others` to compare `shape` with: of its type and, where a field's listed values tell, of its kind. */
export function counterparts(shape, document, others, documentOfOthers) {
  const sameType = others.filter(({ type }) => type === shape.type);
  if (sameType.length < 2) return sameType;
  const isListed = (shapes) => shapes.every(({ values }) => values);
  const sameKind = sameType.filter((other) => !clashes(shape, document, other, documentOfOthers).some(isListed));
  return sameKind.length > 0 ? sameKind : sameType;
}

/** `oneOf` refuses a value that fits two branches, so branches that may overlap carry a rule that `anyOf` lacks. */
function exactlyOne(branches, document) {
  return branches.flatMap((shapes) => {
    const rivals = branches.filter((other) => other !== shapes).flat();
    return shapes.map((shape) =>
      rivals.every((rival) => areApart(shape, rival, document))
        ? shape
        : { ...shape, rules: [...shape.rules, "oneOf with branches that overlap"] },
    );
  });
}

export function shapesOf(schema, document) {
  if (schema === false) return [];
  if (schema === true) return ownShapes({});
  const each = (schemas) => schemas.map((part) => shapesOf(part, document));
  const demands = [
    ...each(schema.allOf ?? []),
    ...(schema.$ref ? each([target(document, schema.$ref)]) : []),
    ...(schema.anyOf ? [each(schema.anyOf).flat()] : []),
    ...(schema.oneOf ? [exactlyOne(each(schema.oneOf), document)] : []),
  ];
  return demands.reduce((all, next) => all.flatMap((a) => next.flatMap((b) => intersect(a, b))), ownShapes(schema));
}

export const isAnything = (schema) => schema === true || JSON.stringify(schema) === "{}";

/** The shortest of several lists of breaks, which is empty if any is. */
export const fewest = (lists) => lists.reduce((a, b) => (b.length < a.length ? b : a));

/** Wraps `compare(old, today, path)`, so that it ends where a schema contains itself. */
export function withoutLoops(compare) {
  const open = new Set();
  return (old, today, path) => {
    const pair = JSON.stringify([old, today]);
    if (open.has(pair)) return [];
    open.add(pair);
    const breaks = compare(old, today, path);
    open.delete(pair);
    return breaks;
  };
}
