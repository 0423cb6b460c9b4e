import { describe, expect, test } from "vitest";
import { answerComparer } from "./answers.ts";
import { requestComparer } from "./requests.ts";

const [text, number, integer, nothing] = ["string", "number", "integer", "null"].map((type) => ({ type }));
const listed = (...values) => ({ type: "string", enum: values });
const list = (items, rest) => ({ type: "array", items, ...rest });
const map = (additionalProperties) => ({ type: "object", additionalProperties });
const anyOf = (...schemas) => ({ anyOf: schemas });
const oneOf = (...schemas) => ({ oneOf: schemas });
const allOf = (...schemas) => ({ allOf: schemas });
const ref = (name) => ({ $ref: `#/$defs/${name}` });

/** A name that ends in "?" is optional. */
function object(fields, rest) {
  const entries = Object.entries(fields);
  return {
    type: "object",
    properties: Object.fromEntries(entries.map(([name, schema]) => [name.replace("?", ""), schema])),
    required: Object.keys(fields).filter((name) => !name.endsWith("?")),
    ...rest,
  };
}

const kind = (name, fields) => object({ kind: { const: name }, ...fields });
const tree = (name) => ({ ...ref("Tree"), $defs: { Tree: object({ name, "children?": list(ref("Tree")) }) } });

const requestBreaks = (old, today) => requestComparer(old, today)(old, today, "x");
const answerBreaks = (old, today) => answerComparer(old, today)(old, today, "x");

test.each([
  ["a $ref", object({ a: text }), { ...ref("A"), $defs: { A: object({ a: ref("B") }), B: text } }],
  ["a $ref with keywords beside it", { ...text, maxLength: 5 }, { ...ref("A"), maxLength: 5, $defs: { A: text } }],
  ["a list of types", { type: ["string", "null"], maxLength: 5 }, anyOf({ ...text, maxLength: 5 }, nothing)],
  ["nested unions", anyOf(text, number, nothing), oneOf(anyOf(nothing, number), text)],
  ["constants", listed("a", "b"), oneOf({ const: "a" }, { const: "b" })],
  ["a nullable enum", { type: ["string", "null"], enum: ["a", null] }, anyOf(listed("a"), nothing)],
  ["true and false", { type: "boolean" }, anyOf({ const: true }, { const: false })],
  ["allOf", object({ a: text, "b?": number }), allOf(object({ a: text }), object({ "b?": number }))],
  [
    "a field in two parts",
    object({ a: { ...text, maxLength: 5 } }),
    allOf(object({ "a?": text }), object({ a: { maxLength: 5 } })),
  ],
  [
    "fields shared by a union",
    oneOf(kind("a", { id: text, n: number }), kind("b", { id: text })),
    allOf(object({ id: text }), oneOf(kind("a", { n: number }), kind("b"))),
  ],
  [
    "an object split by a field",
    object({ kind: listed("a", "b"), n: number }),
    oneOf(kind("a", { n: number }), kind("b", { n: number })),
  ],
  ["an integer's bound", { ...integer, minimum: 1 }, { ...integer, exclusiveMinimum: 0 }],
  ["a bound that says nothing", list(text, { minItems: 0 }), list(text)],
  ["a default beside a union", { type: ["string", "null"], default: "a" }, { ...anyOf(text, nothing), default: "a" }],
  ["annotations", text, { ...text, description: "A name.", example: "a", deprecated: true }],
  ["a schema that contains itself", tree(text), { ...tree(text), description: "A tree." }],
])("the same meaning is no break, either way: %s", (_name, a, b) => {
  expect([requestBreaks(a, b), requestBreaks(b, a), answerBreaks(a, b), answerBreaks(b, a)]).toEqual([[], [], [], []]);
});

test("a break is found in a schema that contains itself", () => {
  expect(requestBreaks(tree(text), tree(number))).toContain("x.children[].name no longer takes the type string");
  expect(answerBreaks(tree(text), tree(number))).toContain("x.children[].name may now have the type number");
});

test("a $ref that leads nowhere is an error", () => {
  expect(() => requestBreaks(text, ref("Gone"))).toThrow("#/$defs/Gone leads nowhere.");
});

describe("a request", () => {
  test.each([
    ["take a new optional field", object({ a: text }), object({ a: text, "b?": number })],
    ["make a field optional", object({ a: text }), object({ "a?": text })],
    ["take another value", listed("a"), listed("a", "b")],
    ["take any text that the listed values fit", listed("ab"), { ...text, maxLength: 2, pattern: "^[a-z]+$" }],
    ["take another type", text, anyOf(text, number, nothing)],
    ["take fractions", integer, number],
    ["loosen its bounds", { ...number, exclusiveMinimum: 0, maximum: 5 }, { ...number, minimum: 0 }],
    [
      "take a second pattern",
      { ...text, pattern: "^a" },
      anyOf({ ...text, pattern: "^a" }, { ...text, pattern: "^b" }),
    ],
    ["take one field in place of another", object({ a: text }), anyOf(object({ b: text }), object({ a: text }))],
    ["take unknown fields", object({}, { additionalProperties: false }), object({ "a?": text })],
  ])("may %s", (_name, old, today) => {
    expect(requestBreaks(old, today)).toEqual([]);
  });

  test.each([
    ["x.b is now required", object({ a: text }), object({ a: text, b: text })],
    ["x.a is now required", object({ "a?": text }), allOf(object({ "a?": text }), { required: ["a"] })],
    ["x.a was removed", object({ "a?": text }), object({})],
    ['x no longer takes "b"', listed("a", "b"), oneOf({ const: "a" }, { const: "c" })],
    ["x no longer takes false", { type: "boolean" }, { const: true }],
    ["x now takes only listed values", text, listed("a")],
    ["x no longer takes the type null", { type: ["string", "null"] }, text],
    ["x no longer takes the type null", anyOf(text, nothing), allOf(text, { type: ["string", "null"] })],
    ["x now takes only integers", number, integer],
    ["x has a tighter upper bound", { ...text, maxLength: 5 }, allOf({ ...text, maxLength: 9 }, { maxLength: 4 })],
    ["x has a tighter upper bound", list(text), list(text, { maxItems: 10 })],
    ["x has a tighter upper bound", listed("abc"), { ...text, maxLength: 2 }],
    ["x has a tighter lower bound", { ...number, minimum: 0 }, { ...number, exclusiveMinimum: 0 }],
    ["x has a tighter lower bound", text, { ...text, minLength: 1 }],
    ['x has a new rule: pattern "^b"', { ...text, pattern: "^a" }, { ...text, pattern: "^b" }],
    ['x has a new rule: format "email"', text, { ...text, format: "email" }],
    ["x has a new rule: uniqueItems true", list(text), list(text, { uniqueItems: true })],
    ["x has a new rule: oneOf with branches that overlap", anyOf(number, integer), oneOf(number, integer)],
    ['x no longer defaults to "a"', { ...text, default: "a" }, { ...text, default: "b" }],
    ["x now refuses unknown fields", object({}), object({}, { additionalProperties: false })],
    ["x.* no longer takes the type string", map(anyOf(text, number)), map(number)],
    ["x[].a no longer takes the type string", list(object({ a: text })), list(object({ a: number }))],
    ['x.kind no longer takes "b"', oneOf(kind("a"), kind("b")), kind("a")],
    ["x.n is now required", object({ kind: listed("a", "b") }), oneOf(kind("a"), kind("b", { n: number }))],
  ])("breaks when %s", (problem, old, today) => {
    expect(requestBreaks(old, today)).toEqual([problem]);
  });
});

describe("an answer", () => {
  const [finished, unfinished] = [
    object({ id: text, score: number, "note?": text }),
    object({ id: text, "note?": text }),
  ];

  test.each([
    ["have new fields", object({ a: text }, { additionalProperties: false }), object({ a: text, b: text, "c?": text })],
    ["always have a field", object({ "a?": text }), object({ a: text })],
    ["have a new value", object({ state: listed("a") }), object({ state: listed("a", "b") })],
    ["stop being null", anyOf(object({ a: text }), nothing), object({ a: text })],
    ["keep to integers", number, integer],
    ["be longer", { ...text, maxLength: 5 }, { ...text, maxLength: 9 }],
    ["say what was left open", map({}), object({ a: text })],
    [
      "tell by its kind whether a field is null",
      object({ kind: listed("a", "b"), more: anyOf(object({ n: number }), nothing) }),
      oneOf(kind("a", { more: object({ n: number }) }), kind("b", { more: nothing })),
    ],
  ])("may %s", (_name, old, today) => {
    expect(answerBreaks(old, today)).toEqual([]);
  });

  test.each([
    ["x.a was removed", object({ a: text }), object({})],
    ["x.a was removed", object({ "a?": text }), object({})],
    ["x.a is now optional", object({ a: text }), object({ "a?": text })],
    ["x.a may now have the type null", object({ a: text }), object({ a: { type: ["string", "null"] } })],
    ["x may now have the type null", object({}), { ...anyOf(ref("A"), nothing), $defs: { A: object({}) } }],
    ["x may now have the type string", number, text],
    ["x may now be a fraction", integer, number],
    ["x no longer has a value", anyOf(text, nothing), nothing],
    ["x no longer has the type object", anyOf(object({ a: text }), nothing), nothing],
    ['x no longer has the format "date-time"', { ...text, format: "date-time" }, { ...text, format: "date" }],
    ['x is no longer ever "b"', listed("a", "b"), listed("a", "c")],
    ["x[].b was removed", list(allOf(object({ a: text }), object({ "b?": text }))), list(object({ a: text }))],
    ["x.* may now have the type string", map(number), map(anyOf(number, text))],
    ["x.*.a was removed", map(object({ "a?": text })), map(object({}))],
    ["x.n was removed", kind("a", { n: number }), oneOf(kind("a", { n: number }), kind("b"))],
    ["x.score is now optional", anyOf(finished, unfinished), anyOf({ ...finished, required: ["id"] }, unfinished)],
    ["x.score was removed", anyOf(finished, unfinished), unfinished],
    ["x.note was removed", anyOf(finished, unfinished), anyOf(object({ id: text, score: number }), unfinished)],
  ])("breaks when %s", (problem, old, today) => {
    expect(answerBreaks(old, today)).toEqual([problem]);
  });

  test("breaks when two kinds swap a field's type", () => {
    const union = (a, b) => oneOf(kind("a", { n: a }), kind("b", { n: b }));
    expect(answerBreaks(union(text, number), union(number, text))).toEqual([
      "x.n may now have the type number",
      "x.n may now have the type string",
    ]);
  });
});
