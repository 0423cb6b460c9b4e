import { beforeAll, beforeEach, expect, test } from "vitest";
import { useStack } from "../support/stack.ts";
import { useStandIn } from "../support/stand-in.ts";

const KEY = "a-key-for-the-stand-in";
const ITEM = { description: "Men's knitted cotton T-shirt" };
let calls;
let answer;
let api;

const model = useStandIn(({ url, headers, text }) => {
  const request = JSON.parse(text);
  const call = { url, headers, model: request.model, ...JSON.parse(request.messages.at(-1).content) };
  calls.push(call);
  return answer(call);
});
const stack = useStack({
  vars: () => ({ MODEL_BASE_URL: `${model.url}/v1`, MODEL_API_KEY: KEY, MODEL_NAME: "judge" }),
});

const says = (content) => ({ body: { choices: [{ message: { role: "assistant", content } }] } });
const picks = (position) => (call) =>
  says(`\`\`\`json\n${JSON.stringify({ hsCode: call.candidates[position].hsCode, reason: "It fits." })}\n\`\`\``);
const classify = async (item = ITEM) => (await api.ok("post", "/api/trade/classify", item)).classification;

beforeAll(async () => {
  api = await stack.newAccount();
});

beforeEach(() => {
  calls = [];
  answer = picks(0);
});

test("the model chooses among the candidates, and a disagreement asks for review", async () => {
  answer = picks(1);
  const result = await classify();
  expect(calls).toMatchObject([
    { url: "/v1/chat/completions", headers: { authorization: `Bearer ${KEY}` }, model: "judge", product: ITEM },
  ]);
  const [first, second] = calls[0].candidates;
  expect(result).toMatchObject({ hsCode: second.hsCode, source: "model", model: "judge", needsReview: true });
  expect(result.reasoning).toContain("It fits.");
  expect(result.alternatives[0].hsCode).toBe(first.hsCode);
});

test("the model may name a subheading that was not offered, whose line the schedule gives", async () => {
  answer = () => says('{"hsCode": "6912.00", "reason": "It is a mug."}');
  const result = await classify({ name: "Zarnok" });
  expect(calls[0].candidates).toEqual([]);
  expect(result).toMatchObject({ hs10Code: expect.stringMatching(/^691200/), source: "model", needsReview: true });
  expect(result.warnings).toContainEqual(expect.stringContaining("A model chose this code"));
});

test.each([
  ["only a heading", () => says('{"hsCode": "6109"}'), "not in the schedule"],
  ["a code of its own", () => says('{"hsCode": "1234.56.7890"}'), "not in the schedule"],
  ["prose", () => says("A shirt, I think."), "could not be read"],
  ["an error", () => ({ status: 500, body: { error: KEY } }), "status 500"],
  ["no answer", () => "drop", "the connection failed"],
])("after %s, retrieval's result stands and says so", async (_name, reply, cause) => {
  answer = reply;
  const result = await classify();
  expect(result).toMatchObject({ hsCode: "6109100012", source: "retrieval" });
  expect(result.warnings.at(-1)).toContain(cause);
  expect(JSON.stringify(result) + stack.logs.join()).not.toContain(KEY);
});

test("the account's own code is not put to the model", async () => {
  expect((await classify({ ...ITEM, hsCode: "6109100012" })).source).toBe("provided");
  expect(calls).toEqual([]);
});

test("a batch asks the model about 20 items at most", async () => {
  const { results } = await api.ok("post", "/api/trade/classify/batch", { items: Array(21).fill(ITEM) });
  expect(calls).toHaveLength(20);
  expect(results[20].classification.warnings.at(-1)).toContain("at most 20");
});
