import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { outcome } from "../support/keys.ts";
import { useReceiver } from "../support/receiver.ts";
import { loadInto } from "../support/reference.ts";
import { FIRST_BUILD_TIMEOUT_MS, prepareRelease } from "../support/release.ts";
import { useResend } from "../support/resend.ts";
import { eventually, Stack } from "../support/stack.ts";
import { useStripe } from "../support/stripe.ts";
import { finishedJob, formOf } from "../support/upload.ts";
import { setUpBilling } from "./data/access.ts";
import { brokerEmail, execute, syncOrders, warehouseEmail } from "./data/account.ts";
import { losses } from "./data/contained.ts";
import { EXPORTS, planWhisky } from "./data/exports.ts";
import { fill } from "./data/fill.ts";
import { lossesIn, readsIn, sha256 } from "./data/reads.ts";
import { tasksFinish } from "./data/tasks.ts";
import { describeEachRelease } from "./each-release.ts";
import { clearlane, TODAY } from "./package.ts";

/** Tables that the filling may leave empty, and why. */
const MAY_BE_EMPTY = { hs_descriptions: "Reference data that no release ships and no route writes." };

describeEachRelease((commit) => {
  const [resend, stripe, receiver] = [useResend(), useStripe(), useReceiver()];
  const stack = new Stack();
  let old;
  let release;
  let whisky;

  beforeAll(async () => {
    release = await prepareRelease(commit);
    const vars = { ...resend.vars(), ...stripe.vars(), ...receiver.vars, SIGNUP_ENABLED: "true" };
    await stack.start({ databaseUrl: release.databaseUrl, build: release.build, vars });
    whisky = await planWhisky(stack);
    old = await fill(stack, release, { resend, receiver });
    await stack.worker.stop();
    await clearlane(TODAY, ["migrate"], { DATABASE_URL: stack.databaseUrl });
    await stack.restartWorker();
    await stack.readOpenApi();
  }, FIRST_BUILD_TIMEOUT_MS);
  afterAll(() => stack.stop());

  test("the filling reached every table and every GET of the release", () => {
    expect(old.emptyTables.filter((table) => !(table in MAY_BE_EMPTY))).toEqual([]);
    const answered = new Set(old.reads.map(({ operationId }) => operationId));
    const unanswered = readsIn(old.document).filter(({ operationId }) => !answered.has(operationId));
    expect(unanswered.map(({ path }) => path)).toEqual([]);
  });

  // The queues' contents were lost with the old Worker, so nothing moves until the cron runs, below.
  test("every answer still holds what it held, and every document has the same bytes", async () => {
    expect(await lossesIn(old.reads)).toEqual([]);
  });

  describe("once the cron has run", () => {
    beforeAll(async () => {
      await stack.fastForward();
      await tasksFinish(stack, old.tasks);
    });

    test("an account goes on shipping unpaid and fulfilled orders, and an export notices a corrected product", async () => {
      const { api, exports } = old.shipping;
      expect(await api.ok("get", "/api/account")).toMatchObject({ unpaidOrders: "ship", fulfilledOrders: "ship" });
      const inspect = () => api.ok("get", `/api/exports/${exports[exportsLeft("COMPLETED")[0]].exportId}`);
      expect((await inspect()).discrepancies).toEqual([]);
      const { id, name, countryOfOrigin } = (await api.ok("get", "/api/products?sku=SWEATER")).data[0];
      const setOrigin = (origin) =>
        api.ok("post", "/api/products/sync", { items: [{ sku: "SWEATER", name, countryOfOrigin: origin }] });
      await setOrigin("PE");
      expect((await inspect()).discrepancies).toMatchObject([{ productId: id }]);
      await setOrigin(countryOfOrigin);
    });

    test("finished work is untouched", async () => {
      expect(await lossesIn([...old.records.reads, ...old.modules.reads])).toEqual([]);
    });

    async function expectCompleted(api, { exportId, planHash, total, artifacts = [] }) {
      const inspect = () => api.ok("get", `/api/exports/${exportId}`);
      await eventually(async () => expect((await inspect()).state).not.toBe("EXECUTING"));
      const done = await inspect();
      expect(done).toMatchObject({ state: "COMPLETED", failureReason: null, planHash });
      const documents = {};
      for (const { filename, download_url, sha256: hash } of done.artifacts) {
        documents[filename] = await api.get(download_url);
        expect(sha256(documents[filename].bytes), filename).toBe(hash);
      }
      for (const { filename, sha256: hash } of artifacts.filter((artifact) => artifact.sha256))
        expect(sha256(documents[filename].bytes), filename).toBe(hash);
      expect(documents["commercial_customs_invoice.json"].body).toMatchObject({ totalValueUsd: total });
      return documents;
    }

    /** One mail went out, and every attempt under its key was the same request. */
    function expectOneMail(address) {
      const [mail, ...others] = resend.sentTo(address);
      expect(others).toEqual([]);
      const attempts = resend.requests.filter(({ key }) => key === mail.key);
      expect(new Set(attempts.map((attempt) => sha256(JSON.stringify(attempt)))).size).toBe(1);
      return mail;
    }

    async function expectDelivered(name) {
      const left = old.shipping.exports[name];
      const documents = await expectCompleted(old.shipping.api, left);
      const mail = expectOneMail(brokerEmail(name));
      expect(mail.text).toContain(`USD ${left.total.toFixed(2)}`);
      expect(mail.attachments.length).toBeGreaterThan(0);
      for (const { filename, content } of mail.attachments)
        expect(sha256(Buffer.from(content, "base64")), filename).toBe(sha256(documents[filename].bytes));
      expectOneMail(warehouseEmail(name));
    }

    const exportsLeft = (...states) => Object.keys(EXPORTS).filter((name) => states.includes(EXPORTS[name].state));

    test.each(exportsLeft("EXECUTING", "COMPLETED"))("the export that was %s ends with one mail", expectDelivered);

    test.each(["waiting", "excluding", ...exportsLeft("FAILED")])(
      "the export that was %s executes, with one mail",
      async (name) => {
        await execute(old.shipping.api, old.shipping.exports[name].exportId);
        await expectDelivered(name);
      },
    );

    test("an export that the release completed can be amended, and keeps its first documents", async () => {
      const { api, exports } = old.shipping;
      const { exportId, request, orders, total, artifacts } = exports.completed;
      const path = `/api/exports/${exportId}/amendments`;
      const rehearsal = await api.ok("post", path, { reason: "None", dryRun: true });
      expect(rehearsal.changes.filter(({ kind }) => kind !== "totals")).toEqual([]);

      const amended = await api.ok("post", path, { reason: "Pulled", removeOrderIds: [request.orderIds[0]] });
      await expectCompleted(api, { exportId, planHash: amended.planHash, total: total / 2 });
      expect(resend.sentTo(brokerEmail("completed")).slice(1)).toMatchObject([
        {
          subject: expect.stringContaining("Revision 2"),
          text: expect.stringContaining(`Order ${orders[0].externalId} `),
        },
      ]);
      for (const { download_url, sha256: hash } of artifacts)
        expect(sha256((await api.get(download_url)).bytes)).toBe(hash);
      const archive = unzipSync((await api.get(`/api/exports/${exportId}/archive`)).bytes);
      expect(artifacts.map(({ filename }) => sha256(archive[`revision-1/${filename}`]))).toEqual(
        artifacts.map((artifact) => artifact.sha256),
      );
    });

    test("a link that the release mailed gives the same document after an amendment", async () => {
      const { api, exports, urls } = old.shipping;
      const { exportId, request } = exports["mailed-with-links"];
      const follow = async () => sha256((await stack.client().get(urls[0])).bytes);
      const before = await follow();
      const body = { reason: "Pulled", removeOrderIds: [request.orderIds[0]] };
      const { planHash } = await api.ok("post", `/api/exports/${exportId}/amendments`, body);
      await expectCompleted(api, { exportId, planHash, total: 350 });
      expect(await follow()).toBe(before);
    });

    test("a waiting export plans to the same hash, also after its orders are synced again", async () => {
      const { api, exports } = old.shipping;
      const { exportId, planHash, request, orders } = exports.replanned;
      const planAgain = () => api.ok("post", "/api/exports/plan", { ...request, batchId: exportId });
      expect(await planAgain()).toMatchObject({ exportId, planHash });
      expect(await syncOrders(api, orders)).toEqual(request.orderIds);
      expect(await planAgain()).toMatchObject({ exportId, planHash });
      await execute(api, exportId);
      await expectDelivered("replanned");
    });

    test("a waiting export of uploaded and converted orders, on a load, keeps its hash and executes", async () => {
      const { api, mixed } = old.modules;
      const rehearsal = await api.ok("post", "/api/exports/plan", { ...mixed.request, dryRun: true });
      expect(rehearsal.planHash).toBe(mixed.planHash);
      await execute(api, mixed.exportId);
      await expectCompleted(api, mixed);
      const { data } = await api.ok("get", "/api/sandbox/emails");
      expect(data.filter(({ to }) => to === brokerEmail("mixed"))).toMatchObject([
        { text: expect.stringContaining(`USD ${mixed.total}`) },
      ]);
    });

    test("a waiting export whose goods are now known to be banned does not execute", async () => {
      const { api, exportId, readinessState } = whisky;
      const { body } = await api.post("/api/exports/execute", { accountId: api.accountId, batchId: exportId });
      expect(body.details.reason).toBe(readinessState === "BLOCKED" ? "BLOCKED" : "PLAN_STALE");
    });

    test("a cancelled export stays cancelled", async () => {
      const { api, exports } = old.shipping;
      const request = { accountId: api.accountId, batchId: exports.cancelled.exportId };
      expect((await api.post("/api/exports/execute", request)).status).toBe(409);
      expect(resend.sentTo(brokerEmail("cancelled"))).toEqual([]);
    });

    test.each([
      ["staged", "sweater", [65.7, 7.3], [138.7, 21.9]],
      ["queued", expect.any(String), [90, 10], [190, 30]],
      ["converted", "sweater", [65.7, 7.3], [138.7, 21.9]],
    ])("the %s order upload stores its orders", async (name, productId, prices, totals) => {
      const { api, jobs } = old.importing;
      expect(await finishedJob(api, jobs[name].jobId)).toMatchObject({
        status: "COMPLETED",
        reconciliation: { rowsUploaded: 4, rowsSkipped: 1, skusFound: 3 },
      });
      const { data } = await api.ok("get", "/api/orders");
      const stored = data.filter(({ externalId }) => externalId.startsWith(name));
      expect(stored.sort((a, b) => a.externalId.localeCompare(b.externalId))).toMatchObject([
        {
          destinationPostalCode: "04101",
          consignee: { name: "Example Outfitters" },
          totalValueUsd: totals[0],
          items: [
            { productId, quantity: 2, unitValueUsd: prices[0] },
            { productId: "screws", quantity: 1, unitValueUsd: prices[1] },
          ],
        },
        { totalValueUsd: totals[1], items: [{ productId: "screws", quantity: 3, unitValueUsd: prices[1] }] },
      ]);
    });

    test("the other queued jobs give their results", async () => {
      const { api, jobs } = old.importing;
      const read = (path) => api.ok("get", path);
      for (const [name, { jobId }] of Object.entries(jobs))
        expect(await finishedJob(api, jobId), name).toMatchObject({ status: "COMPLETED", error: null });
      expect((await read("/api/products?sku=TEE")).data).toMatchObject([
        { name: "Harbour T-shirt", hsCode: "6109.10.0012", countryOfOrigin: "VN", weightKg: 0.2 },
      ]);
      expect(await read(`/api/trade/feeds/${jobs.feed.sessionId}`)).toMatchObject({ status: "READY" });
      expect((await read("/api/ship/findings")).items).toMatchObject([{ findingType: "AMOUNT_VARIANCE", amount: 2 }]);
      expect(await read("/api/sima/results/SCREWS/evidence?screeningAuthority=US")).toMatchObject({
        result: { sku: "SCREWS" },
      });
    });

    test("pending webhooks arrive once, signed with their old secrets", async () => {
      const { retried, load, screen } = old.webhooks;
      const created = { type: "load.created" };
      expect(await retried.events(2)).toMatchObject([created, created]);
      const [first, second] = retried.requests.map(({ headers, text }) => [headers["webhook-id"], text]);
      expect(second).toEqual(first);
      expect(await load.events()).toMatchObject([created]);
      expect(await screen.events()).toMatchObject([{ type: "screen.completed" }]);
    });

    test("a request that is repeated with its idempotency key gets its first answer", async () => {
      for (const [name, { answer, repeat }] of Object.entries(old.idempotency.requests)) {
        const { headers, body, text } = await repeat();
        expect(headers.get("idempotent-replayed"), `${name}: ${text}`).toBe("true");
        const expected = "replayed" in answer ? { ...answer, replayed: true } : answer;
        expect(losses(expected, body, name)).toEqual([]);
      }
    });

    test("keys and tokens may do what they could, and no more", async () => {
      const { credentials, narrow, invoicing, revoked } = old.access;
      for (const [name, api] of Object.entries(credentials))
        expect((await api.get("/api/products")).status, name).toBe(200);
      expect((await narrow.get("/api/orders")).status).toBe(200);
      expect(outcome(await narrow.get("/api/products"))).toEqual([403, "SCOPE_DENIED"]);
      expect((await invoicing.post("/api/catalog/upload", formOf("sku,name\nCAP,Cap"))).status).toBe(202);
      expect((await revoked.get("/api/orders")).status).toBe(401);
    });

    test("signups go on with the code and the link that were mailed, and billing with its customer", async () => {
      const { api, unverified, provisioned, stripeCustomerId } = old.access;
      await unverified.verify();
      expect((await unverified.provision()).body).toMatchObject({ status: "PROVISIONED" });
      expect((await (await provisioned.claimKey()).get("/api/account")).status).toBe(200);
      expect(await setUpBilling(api)).toMatchObject({ stripeCustomerId });
      expect(stripe.customersOf(api)).toHaveLength(1);
    });
  });

  test("a copy of the release's programmes file loads, and gives a duty", async () => {
    await loadInto(stack, `${release.root}/cli/reference/data/programmes.json`);
    const shirt = { hsCode: "6109.10.0012", originCountry: "VN", destinationCountry: "US", entryDate: "2026-12-18" };
    const { breakdown } = await whisky.api.ok("post", "/api/trade/landed-cost", { ...shirt, productValue: 1000 });
    expect(breakdown.duty).toBe(290);
  });
});
