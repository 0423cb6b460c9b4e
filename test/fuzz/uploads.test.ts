import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anAgreement, aParcel } from "../support/auditor.ts";
import { csvOf } from "../support/parcel-files.ts";
import { useStack } from "../support/stack.ts";
import { formOf, lines, storedFiles } from "../support/upload.ts";
import { workbook } from "../support/workbook.ts";
import { mutatedBytes, mutatedParts, mutatedRows, RUNS, SEED } from "./mutations.ts";

const stack = useStack({ consumeQueues: false });
const slow = { timeout: RUNS * 10_000 };

const PRODUCTS = lines(
  "sku,name,hs code,origin,weight kg,manufacturer,metal weight kg",
  "CAP,Café cap,6505.00.2060,VN,0.1,Lotus Garment Co.,0",
  "NAIL,Steel nails,7317.00.5502,CN,1.5,,1.5",
);
const ORDERS = lines("order,sku,qty,price,currency,country,zip,consignee", [
  "A,CAP,2,19.99,USD,US,04101,Harbour Shop",
  "A,NAIL,1,5,USD,US,04101,",
  "B,CAP,1,7,USD,US,,",
]);
const INVOICE = csvOf([...aParcel(), ...aParcel({ Transportation: 12, Residential: 7 })]);

/** A sound file for each upload route, and its form's fields. */
const SAMPLES = {
  "/api/upload": [PRODUCTS],
  "/api/catalog/upload": [PRODUCTS],
  "/api/trade/feeds/upload": [PRODUCTS, { originCountry: "CN", defaultDestinationCountry: "US" }],
  "/api/orders/upload": [ORDERS, { ingestMode: "SNAPSHOT", allowDuplicate: "true" }],
  "/api/carrier/agreements/upload": [anAgreement()],
  "/api/ship/upload": [INVOICE],
};

async function stockedAccount() {
  const api = await stack.newAccount();
  await api.ok("post", "/api/catalog/upload", formOf(PRODUCTS));
  await stack.drain();
  await api.ok("post", "/api/carrier/agreements/upload", formOf(anAgreement()));
  await stack.drain();
  return api;
}

/** Sends a request and runs its job. It gives the refusal's status or the job's, and fails on a fault of ours. */
async function attempt(api, path, body, headers) {
  const files = await storedFiles(stack, api);
  const writes = [];
  stack.bridge.intercept(async (queries, run) => {
    const result = await run();
    writes.push(...queries.filter(({ query }) => /\b(insert into|delete from) (?!"?rate_counters)/i.test(query)));
    return result;
  });
  const answer = await api.post(path, body, headers);
  stack.bridge.intercept(undefined);
  expect(answer.status, stack.logs.at(-1)).toBeLessThan(500);
  if (answer.status >= 400) {
    expect([writes, await storedFiles(stack, api)]).toEqual([[], files]);
    return answer.status;
  }
  await stack.drain();
  // After an internal error, a job would be waiting for its retry.
  const { status } = await api.ok("get", `/api/jobs/${answer.body.jobId}`);
  expect(["COMPLETED", "FAILED"], stack.logs.at(-1)).toContain(status);
  return status;
}

const check = (arbitrary, send) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await send(value))),
    { seed: SEED, numRuns: RUNS, endOnFailure: true },
  );

test("every upload route has a sample", () => {
  const takesForm = ([, { post }]) => post?.requestBody?.content["multipart/form-data"];
  const paths = Object.entries(stack.openapi.paths).filter(takesForm);
  expect(paths.map(([path]) => path).sort()).toEqual(Object.keys(SAMPLES).sort());
});

test.each(Object.keys(SAMPLES))(
  "%s ends the job of a mutated file, or refuses it and keeps nothing",
  slow,
  async (path) => {
    const api = await stockedAccount();
    const [sample, fields] = SAMPLES[path];
    const send = (content) => attempt(api, path, formOf(content, fields));
    const rows = parse(sample);
    const sheet = workbook({ One: rows });
    expect(await send(sheet)).toBe("COMPLETED");
    const oddCells = { arbitrary: mutatedRows(rows).map((table) => stringify(table)), weight: 4 };
    await check(fc.noBias(fc.oneof(oddCells, mutatedBytes(sample), mutatedBytes(sheet), mutatedParts(sheet))), send);
  },
);

test("a mutated form is taken, or refused with nothing kept", slow, async () => {
  const api = await stack.newAccount();
  const form = [
    ...["--b", 'Content-Disposition: form-data; name="sourceAdapter"', "", "catalog-excel"],
    ...["--b", 'Content-Disposition: form-data; name="file"; filename="a.csv"', "Content-Type: text/csv", ""],
    ...["sku,name\nCAP,Cap", "--b", 'Content-Disposition: form-data; name="decimalSeparator"', "", ".", "--b--", ""],
  ].join("\r\n");
  const send = (body, parameters = "boundary=b") =>
    attempt(api, "/api/catalog/upload", body, { "content-type": `multipart/form-data; ${parameters}` });
  expect(await send(form)).toBe("COMPLETED");
  for (const parameters of ['boundary=""', "boundary=c", `boundary=${"b".repeat(300)}`, "xboundary=b"]) {
    expect(await send(form, parameters), parameters).toBe(400);
  }
  for (const body of fc.sample(mutatedBytes(form), { seed: SEED, numRuns: RUNS * 5 })) await send(body);
});
