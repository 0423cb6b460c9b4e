import { expect, test, vi } from "vitest";
import { orderUploadJob } from "../../src/orders/import/job.ts";
import { connect } from "../../src/platform/db/client.ts";
import { Reservation } from "../../src/platform/memory/budget.ts";
import { useStack } from "../support/stack.ts";
import { formOf, lines } from "../support/upload.ts";

const stack = useStack({ consumeQueues: false });

test("a job whose time is up hands over to a new task, which goes on where it was", async () => {
  const api = await stack.newAccount();
  await api.ok("post", "/api/products/sync", { items: [{ sku: "CAP", name: "Cap" }] });
  const rows = Array.from({ length: 2500 }, (_, n) => `A${n},CAP,1,2,US`);
  const { jobId } = await api.ok("post", "/api/orders/upload", formOf(lines("order,sku,qty,price,country", rows)));

  // The Worker's clock cannot be moved, so the task runs here, where each commit takes 100 s.
  const connection = connect(stack.databaseUrl, stack.bridge.url);
  const memory = new Reservation();
  const files = await stack.worker.runtime.getR2Bucket("FILES");
  let now = Date.now();
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now);
  async function checkpoint({ writes }) {
    await connection.db.batch(writes);
    now += 100_000;
  }
  const context = { ...connection, memory, files, checkpoint, accountId: api.accountId, payload: { jobId } };
  const change = await orderUploadJob(async () => [])
    .task.run(context)
    .finally(() => {
      clock.mockRestore();
      memory.release();
    });
  expect(change).toEqual({ tasks: [{ kind: "job.order_upload", lane: "jobs", payload: { jobId }, delaySeconds: 0 }] });
  expect(await api.ok("get", `/api/jobs/${jobId}`)).toMatchObject({ status: "PROCESSING", progress: 50 });

  await stack.drain();
  expect(await api.ok("get", `/api/jobs/${jobId}`)).toMatchObject({
    status: "COMPLETED",
    result: { rowsUploaded: 2500, ordersStored: 2500 },
  });
});
