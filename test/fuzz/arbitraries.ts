import fc from "fast-check";

const AWKWARD_TEXT = [
  ["", " ", "\0", "a\0b", "\ud800", "'; drop table orders; --", "%", "_", "\\", "{a,b}", '"', "=SUM(A1)", "<script>"],
  ["__proto__", "constructor", "toString", "null", "NaN", "-1", "0", "1e309", "99999999999999999999", "true", "*"],
  ["0000-00-00", "0000-01-01", "9999-12-31", "2026-02-30", "0000-01-01T00:00:00Z", "9999-12-31T23:59:59-23:59"],
  [
    "00000000-0000-0000-0000-000000000000",
    "é漢😀",
    "\r\nX: y",
    "x".repeat(5000),
    "9".repeat(400),
    "e30",
    "W10",
    "bnVsbA",
  ],
].flat();

const AWKWARD_NUMBERS = [0, -1, 0.1, 1e-9, 1e-320, 2 ** 31, 2 ** 53, 1e15, 1e21, 1e308, -1e308];

const awkward = fc.constantFrom(...AWKWARD_TEXT, ...AWKWARD_NUMBERS, null, true, [], {}, [null], [[]], {
  a: { b: [] },
});

const instant = fc
  .date({ min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true })
  .map((date) => date.toISOString());

function textOf({ format, pattern, minLength = 0, maxLength = 40 }) {
  if (format === "date-time") return instant;
  if (format === "date") return instant.map((text) => text.slice(0, 10));
  if (format === "uuid") return fc.uuid();
  if (format === "email") return fc.nat().map((n) => `fuzz${n}@mail.example`);
  const plain = fc.oneof(
    fc.string({ minLength, maxLength, unit: "grapheme" }),
    fc.constant("W".repeat(Math.min(maxLength, 20_000))),
    fc.constantFrom(...AWKWARD_TEXT),
  );
  try {
    return pattern ? fc.stringMatching(new RegExp(pattern)) : plain;
  } catch {
    // fast-check cannot generate from every pattern.
    return plain;
  }
}

function numberOf(type, schema) {
  const min = schema.minimum ?? schema.exclusiveMinimum ?? -1e308;
  const max = schema.maximum ?? schema.exclusiveMaximum ?? 1e308;
  const inRange = fc.oneof(fc.constantFrom(min, max, 1), fc.double({ min, max, noNaN: true }));
  return type === "integer" ? inRange.map(Math.round) : inRange;
}

/** Values that a schema allows, favouring its bounds. */
function valuesOf(document, schema, depth = 0) {
  const of = (child) => valuesOf(document, child, depth + 1);
  if (depth > 12) return awkward;
  if (schema.$ref) return of(document.components.schemas[schema.$ref.split("/").pop()]);
  const choices = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  if (choices) return fc.oneof(...choices.map(of));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (schema.example !== undefined)
    return fc.oneof({ arbitrary: fc.constant(schema.example), weight: 4 }, of({ ...schema, example: undefined }));
  const [type] = [schema.type].flat();
  if (type === "string") return textOf(schema);
  if (type === "number" || type === "integer") return numberOf(type, schema);
  if (type === "boolean") return fc.boolean();
  if (type === "array")
    return fc.array(of(schema.items ?? {}), { minLength: schema.minItems, maxLength: (schema.minItems ?? 0) + 2 });
  if (!schema.properties) return awkward;
  const properties = Object.fromEntries(Object.entries(schema.properties).map(([name, child]) => [name, of(child)]));
  return fc.record(properties, { requiredKeys: schema.required ?? [], noNullPrototype: true });
}

function pathsIn(value, path = []) {
  if (typeof value !== "object" || value === null) return [path];
  return [path, ...Object.entries(value).flatMap(([key, child]) => pathsIn(child, [...path, key]))];
}

const valueAt = (value, path) => path.reduce((parent, key) => parent?.[key], value);

function replaced(value, [key, ...rest], replacement) {
  if (key === undefined) return replacement;
  const copy = Array.isArray(value) ? [...value] : { ...(typeof value === "object" ? value : {}) };
  copy[key] = replaced(copy[key], rest, replacement);
  return copy;
}

/**
 * Mostly a valid example with one part changed, since a wholly random body is refused before it reaches a handler.
 * The part comes from a body that the schema allows, or is plain awkward.
 */
export function bodiesLike(document, schema, example) {
  return fc.tuple(valuesOf(document, schema), awkward, fc.nat(), fc.nat(9)).map(([generated, odd, pick, mode]) => {
    if (mode === 0) return { ...generated, accountId: example.accountId };
    const paths = pathsIn(mode < 7 ? generated : example).filter(([key]) => key !== undefined && key !== "accountId");
    const path = paths[pick % paths.length];
    if (!path) return example;
    // Below a field that the example lacks, a lone leaf would never be valid.
    const whole = path.findIndex((_, end) => valueAt(example, path.slice(0, end + 1)) === undefined);
    const at = whole === -1 ? path : path.slice(0, whole + 1);
    return replaced(example, at, mode < 7 ? valueAt(generated, at) : odd);
  });
}

export function parameterValues(document, schema) {
  return fc
    .oneof({ arbitrary: valuesOf(document, schema), weight: 2 }, awkward)
    .map((value) => String(value).toWellFormed().slice(0, 2000));
}
