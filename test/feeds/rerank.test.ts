import { expect, test } from "vitest";
import { useStack } from "../support/stack.ts";
import { useStandIn } from "../support/stand-in.ts";
import { formOf, lines } from "../support/upload.ts";

const asked = [];
const model = useStandIn(({ text }) => {
  const { product, candidates } = JSON.parse(JSON.parse(text).messages.at(-1).content);
  asked.push(candidates[1].hsCode);
  if (JSON.stringify(product).includes("Women")) return { status: 500, body: {} };
  return { body: { choices: [{ message: { content: JSON.stringify({ hsCode: candidates[1].hsCode }) } }] } };
});
const stack = useStack({
  consumeQueues: false,
  vars: () => ({ MODEL_BASE_URL: `${model.url}/v1`, MODEL_API_KEY: "a-key", MODEL_NAME: "judge" }),
});

/** The rows of a preview that starts with so many calls to the model behind it. */
async function preview(rows, modelCalls) {
  asked.length = 0;
  const api = await stack.newAccount();
  const form = formOf(lines("sku,name", rows), { originCountry: "VN", defaultDestinationCountry: "US" });
  const { sessionId } = await api.ok("post", "/api/trade/feeds/upload", form);
  await stack.drain();
  const { jobId } = await api.ok("post", `/api/trade/feeds/${sessionId}/classify-preview`);
  await stack.sql("update jobs set report = jsonb_set(report, '{counts}', $1) where id = $2", [{ modelCalls }, jobId]);
  await stack.drain();
  return (await api.ok("get", `/api/jobs/${jobId}`)).result.rows;
}

test("the model re-ranks a preview's rows, and one that it fails on keeps retrieval's code", async () => {
  const [men, women] = await preview(["A,Men's knitted cotton T-shirt", "B,Women's knitted cotton T-shirt"], 0);
  expect(men).toMatchObject({ needsReview: true, classification: { source: "model" } });
  expect(asked).toContain(men.hsCode);
  expect(women.classification.source).toBe("retrieval");
  expect(women.classification.warnings.at(-1)).toContain("status 500");
});

test("past its allowance of calls, a preview says that the model was not asked", async () => {
  const rows = await preview(
    Array.from({ length: 8 }, (_, n) => `S${n},Men's knitted cotton T-shirt`),
    499,
  );
  expect(rows.map(({ classification }) => classification.source)).toEqual(["model", ...Array(7).fill("retrieval")]);
  expect(asked).toHaveLength(1);
  expect(rows.at(-1).classification.warnings.at(-1)).toContain("500 items of a preview");
});
