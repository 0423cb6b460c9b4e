import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { beforeEach, describe, expect, test } from "vitest";
import { newKey, outcome } from "../support/keys.ts";
import { useStack } from "../support/stack.ts";
import { formOf, lines, notesOf, storedFiles } from "../support/upload.ts";
import { withStatedSize, workbook } from "../support/workbook.ts";

const stack = useStack({ consumeQueues: false });
const PATH = "/api/catalog/upload";
const FILE = "sku,name\nCAP,Cap";
const MB = 1024 * 1024;
let api;
beforeEach(async () => {
  await stack.sql("delete from outbox");
  api = await stack.newAccount();
});

const jobOf = ({ jobId }) => api.ok("get", `/api/jobs/${jobId}`);

describe("receiving", () => {
  test("takes fields before and after the file, in three round trips", async () => {
    const form = new FormData();
    form.set("sourceAdapter", "Extended-Excel");
    form.set("file", new Blob([FILE]), "Été 2026.csv");
    form.set("screeningAuthority", "");
    let answer;
    const trips = await stack.countTrips(async () => {
      answer = await api.post(PATH, form);
    });
    expect([answer.status, trips]).toEqual([202, 3]);
    expect(answer.body).toMatchObject({ status: "PENDING", fileName: "Été 2026.csv", sourceAdapter: "extended-excel" });
  });

  test("stores a file of several parts whole", async () => {
    const file = lines(
      "sku,name,notes",
      Array.from({ length: 1100 }, (_, n) => `S${n},Cap,${"x".repeat(10_000)}`),
    );
    const accepted = await api.ok("post", PATH, formOf(file));
    await stack.drain();
    expect(await storedFiles(stack, api)).toEqual([file.length]);
    expect((await jobOf(accepted)).reconciliation.skusFound).toBe(1100);
  });

  const twoFiles = formOf(FILE);
  twoFiles.append("file", new Blob([FILE]), "second.csv");
  const bomb = withStatedSize(workbook({ One: [["sku"]] }), "xl/worksheets/sheet0.xml", 201 * MB);
  const multipart = { "content-type": "multipart/form-data; boundary=b" };
  const part = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n';

  test.each([
    ["JSON", () => [{ file: FILE }], 400, "INVALID_REQUEST"],
    ["no file", () => [new FormData()], 400, "INVALID_REQUEST"],
    ["two files", () => [twoFiles], 400, "INVALID_REQUEST"],
    ["a form that is cut short", () => [part + FILE, multipart], 400, "INVALID_REQUEST"],
    ["an empty file", () => [formOf("")], 400, "INVALID_REQUEST"],
    ["a wrong field after the file", () => [formOf(FILE, { screeningAuthority: "MX" })], 400, "INVALID_REQUEST"],
    ["a picture", () => [formOf(Buffer.from("89504e470d0a1a0a0000000d", "hex"))], 415, "INVALID_FILE_FORMAT"],
    ["a wrong kind of name", () => [formOf(FILE, { fileName: "notes.docx" })], 415, "INVALID_FILE_FORMAT"],
    ["a broken workbook", () => [formOf(bomb.subarray(0, 200))], 415, "INVALID_FILE_FORMAT"],
    ["a workbook that unpacks past the limit", () => [formOf(bomb)], 413, "FILE_TOO_LARGE"],
    ["51 MB", () => [formOf(Buffer.alloc(51 * MB, "a,b\n"))], 413, "FILE_TOO_LARGE"],
    [
      "51 MB of unstated length",
      () => [new Blob([part, Buffer.alloc(51 * MB, "a,b\n")]).stream(), multipart],
      413,
      "FILE_TOO_LARGE",
    ],
  ])("refuses %s and keeps nothing", async (_name, request, status, code) => {
    const answer = await api.post(PATH, ...request());
    expect([answer.status, answer.body.code]).toEqual([status, code]);
    expect(await storedFiles(stack, api)).toEqual([]);
  });

  test("a file is removed a week after its job", async () => {
    await api.ok("post", PATH, formOf(FILE));
    await stack.drain();
    await stack.runCron();
    expect(await storedFiles(stack, api)).toHaveLength(1);
    await stack.sql("update jobs set updated_at = now() - interval '8 days'");
    await stack.runCron();
    expect(await storedFiles(stack, api)).toEqual([]);
  });
});

describe("admission", () => {
  test("a key replays its job, also in a race, and refuses another file", async () => {
    const key = { "idempotency-key": randomUUID() };
    const answers = await Promise.all(Array.from({ length: 4 }, () => api.ok("post", PATH, formOf(FILE), key)));
    expect(new Set(answers.map(({ jobId }) => jobId)).size).toBe(1);
    expect(answers.map(({ replayed }) => replayed).sort()).toEqual([false, true, true, true]);
    const other = await api.post(PATH, formOf(`${FILE}s`), key);
    expect([other.status, other.body.code]).toEqual([409, "ACTION_NOT_ALLOWED"]);
    expect(await storedFiles(stack, api)).toHaveLength(1);
  });

  test("skip_exact_duplicates answers with the earlier job", async () => {
    const send = (runPolicy) => api.ok("post", "/api/upload", formOf(FILE, { runPolicy }));
    const { jobId } = await send("always");
    expect(await send("skip_exact_duplicates")).toMatchObject({ jobId, replayed: true });
    expect((await send("always")).jobId).not.toBe(jobId);
  });

  test("the cap holds under concurrency, and frees up", async () => {
    const answers = await Promise.all(Array.from({ length: 16 }, () => api.post(PATH, formOf(FILE))));
    const refused = answers.filter(({ status }) => status !== 202);
    expect(refused.map(({ status }) => status)).toEqual(Array(6).fill(429));
    expect(refused[0].body).toMatchObject({ code: "RATE_LIMITED", details: { limit: 10, retryAfterSeconds: 5 } });
    expect(refused[0].headers.get("retry-after")).toBe("5");
    await stack.drain();
    expect((await api.post(PATH, formOf(FILE))).status).toBe(202);
  });
});

describe("running", () => {
  test("a job that is interrupted at every other commit counts each row once", async () => {
    const rows = Array.from({ length: 5000 }, (_, n) => (n % 4 === 0 ? ",No SKU" : `S${n},Cap`));
    const accepted = await api.ok("post", PATH, formOf(lines("sku,name", rows)));
    let commits = 0;
    stack.bridge.intercept(async (queries, run) => {
      const result = await run();
      // The commit goes through, but its answer is lost.
      if (
        JSON.stringify(queries).includes("insert into job_notes") ||
        JSON.stringify(queries).includes("insert into products")
      ) {
        if (++commits % 2 === 1) throw new Error("connection reset");
      }
      return result;
    });
    const progress = [];
    for (let job = await jobOf(accepted); ["PENDING", "PROCESSING"].includes(job.status); job = await jobOf(accepted)) {
      progress.push(job.progress);
      await stack.fastForward();
      await stack.drain();
    }
    const job = await jobOf(accepted);
    expect(job.reconciliation).toMatchObject({
      rowsUploaded: 5000,
      rowsSkipped: 1250,
      rowsDeduplicated: 0,
      skusFound: 3750,
    });
    expect(await notesOf(api, job)).toEqual(Array.from({ length: 1250 }, (_, n) => [n * 4 + 2, "MISSING_SKU"]));
    expect(new Set(progress).size).toBeGreaterThan(2);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  });

  test("uploads run in the order in which they came, and a snapshot spares what was synced after it", async () => {
    const snapshot = (order) => formOf(`order,sku,qty,price,country\n${order},CAP,1,5,US`, { ingestMode: "SNAPSHOT" });
    await api.ok("post", PATH, formOf(FILE));
    for (const order of ["first", "second"]) await api.ok("post", "/api/orders/upload", snapshot(order));
    const { data } = await api.ok("post", "/api/products/sync", { items: [{ sku: "TEE", name: "Tee" }] });
    const items = [
      {
        externalId: "synced",
        destinationCountry: "US",
        items: [{ productId: data[0].id, quantity: 1, unitValueUsd: 1 }],
      },
    ];
    await api.ok("post", "/api/orders/sync", { accountId: api.accountId, items });
    for (let round = 0; round < 3; round++) {
      await stack.fastForward();
      for (const { id } of await stack.sql("select id from outbox order by created_at desc")) await stack.deliver([id]);
    }
    const orders = await api.ok("get", "/api/orders");
    expect(orders.data.map(({ externalId }) => externalId).sort()).toEqual(["second", "synced"]);
  });

  test("the list filters and pages", async () => {
    await api.ok("post", PATH, formOf("no,header"));
    await stack.drain();
    const { jobId } = await api.ok("post", PATH, formOf(FILE));
    const list = async (query) => {
      const { jobs, count } = await api.ok("get", `/api/jobs?${query}`);
      return [count, ...jobs.map(({ status }) => status)];
    };
    expect(await list("type=catalog_upload")).toEqual([2, "PENDING", "FAILED"]);
    expect(await list("limit=1&offset=1")).toEqual([2, "FAILED"]);
    expect(await list("status=PENDING")).toEqual([1, "PENDING"]);
    expect(await list("type=order_upload")).toEqual([0]);
    expect((await api.get("/api/jobs?limit=101")).status).toBe(400);
    expect((await api.get(`/api/jobs/${jobId.slice(1)}`)).status).toBe(404);
  });
});

describe("keys", () => {
  /** Sends the whole body before it looks at the answer, as most clients do. */
  async function sendThenRead(key, body) {
    const form = new Response(body);
    const bytes = Buffer.from(await form.arrayBuffer());
    const headers = { authorization: `Bearer ${key}`, "content-type": form.headers.get("content-type") };
    const sending = request(stack.url + PATH, { method: "POST", headers, agent: false });
    const [, [answer]] = await Promise.all([once(sending.end(bytes), "finish"), once(sending, "response")]);
    return answer.resume().statusCode;
  }

  test("a refused upload is read to its end, so that its client gets the answer", async () => {
    const large = (megabytes, fields) => formOf(Buffer.alloc(megabytes * MB, "a,b\n"), fields);
    const [reader, slow] = [
      await newKey(api, { scopes: ["orders:read"] }),
      await newKey(api, { rateLimitPerMinute: 1 }),
    ];
    await slow.post(PATH, formOf(FILE));
    const misnamed = new FormData();
    misnamed.set("sheet", large(20).get("file"));
    expect([
      await sendThenRead("expired", large(20)),
      await sendThenRead(reader.key, large(20)),
      await sendThenRead(slow.key, large(20)),
      await sendThenRead(api.key, large(60)),
      await sendThenRead(api.key, misnamed),
    ]).toEqual([401, 403, 429, 413, 400]);
  });

  test("a key that may upload polls its own jobs, also after its rotation, and no others", async () => {
    const uploader = await newKey(api, { scopes: ["catalog:write"] });
    const sendOnce = (client) => client.ok("post", "/api/upload", formOf(FILE, { runPolicy: "skip_exact_duplicates" }));
    const [own, other] = [await uploader.ok("post", PATH, formOf(FILE)), await sendOnce(api)];
    const { apiKey } = await api.ok("post", `/api/keys/${uploader.record.id}/rotate`);
    for (const client of [uploader, stack.client(apiKey)]) {
      for (const part of ["", "/skipped-rows", "/warnings"]) {
        expect((await client.get(`/api/jobs/${own.jobId}${part}`)).status).toBe(200);
        expect(outcome(await client.get(`/api/jobs/${other.jobId}${part}`))).toEqual([403, "SCOPE_DENIED"]);
      }
    }
    expect((await sendOnce(uploader)).jobId).toBe(other.jobId);
    expect((await uploader.get(`/api/jobs/${other.jobId}`)).status).toBe(200);
  });

  test("allowedAdapters holds for every upload of products", async () => {
    const send = async (client) => {
      const feed = { originCountry: "CN", defaultDestinationCountry: "US" };
      const forms = [
        [PATH],
        [PATH, { sourceAdapter: "extended-excel" }],
        ["/api/upload"],
        ["/api/trade/feeds/upload", feed],
      ];
      return Promise.all(forms.map(async ([path, fields]) => outcome(await client.post(path, formOf(FILE, fields)))));
    };
    const [accepted, refused] = [
      [202, undefined],
      [403, "ADAPTER_NOT_ALLOWED"],
    ];
    expect(await send(await newKey(api, { allowedAdapters: ["ups-billing"] }))).toEqual(Array(4).fill(refused));
    expect(await storedFiles(stack, api)).toEqual([]);
    expect(await send(await newKey(api, { allowedAdapters: ["extended-excel"] }))).toEqual([
      refused,
      accepted,
      accepted,
      accepted,
    ]);
  });
});
