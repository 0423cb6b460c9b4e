import { expect, test } from "vitest";
import { losses } from "./contained.ts";

test("an answer may gain fields and scopes, and has a new request id", () => {
  const old = { requestId: "a", data: [{ id: 1, scopes: ["read"] }] };
  const today = { requestId: "b", data: [{ id: 1, name: null, scopes: ["write", "read"] }], more: true };
  expect(losses(old, today, "list.body")).toEqual([]);
});

test.each([
  ["x.body.a was null and is missing", { a: null }, {}],
  ['x.body.a[0].n was 1 and is "1"', { a: [{ n: 1 }] }, { a: [{ n: "1" }] }],
  ["x.body.a had 1 items and has 2", { a: [1] }, { a: [1, 1] }],
  ["x.body.a was {} and is null", { a: {} }, { a: null }],
  ['x.body.scopes lacks "read"', { scopes: ["read"] }, { scopes: ["write"] }],
  ['x.body.requestId was "a" and is missing', { requestId: "a" }, {}],
])("it is a loss when %s", (loss, old, today) => {
  expect(losses(old, today, "x.body")).toEqual([loss]);
});
