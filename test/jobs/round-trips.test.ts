import { expect, test } from "vitest";
import { useStack } from "../support/stack.ts";
import { formOf } from "../support/upload.ts";

const stack = useStack({ consumeQueues: false });

test("on uploads, jobs and feeds, a read takes 1 round trip and a write at most 3", async () => {
  const api = await stack.newAccount();
  async function within(budget, method, path, body) {
    let answer;
    const trips = await stack.countTrips(async () => {
      answer = await api.ok(method, path, body, { "idempotency-key": path });
    });
    expect(trips, path).toBeLessThanOrEqual(budget);
    await stack.drain();
    return answer;
  }
  const products = "sku,name,hs code\nTEE,Cotton T-shirt,6109.1";
  const defaults = { originCountry: "VN", defaultDestinationCountry: "US", screeningAuthority: "US" };

  await within(3, "post", "/api/upload", formOf(products, { runPolicy: "skip_exact_duplicates" }));
  await within(3, "post", "/api/catalog/upload", formOf(products));
  await within(3, "post", "/api/orders/upload", formOf("order,sku,qty,price,country\nA,TEE,1,5,US"));
  const failed = await api.ok("post", "/api/trade/feeds/upload", formOf("no,header", defaults));
  await stack.drain();
  const { sessionId } = await within(3, "post", "/api/trade/feeds/upload", formOf(products, defaults));
  const feed = `/api/trade/feeds/${sessionId}`;
  await within(3, "post", `/api/trade/feeds/${failed.sessionId}/retry`);
  await within(3, "post", `${feed}/issues/acknowledge`, {});
  await within(3, "post", `${feed}/corrections`, { items: [{ skuKey: "TEE", originCountry: "BD" }] });
  const { jobId } = await within(3, "post", `${feed}/classify-preview`);
  const [job, preview] = [`/api/jobs/${jobId}`, `/api/trade/classify/preview/${jobId}`];
  await within(3, "put", `${preview}/review`, { rows: [{ sku: "TEE", accepted: true }] });
  await within(3, "post", `${feed}/apply`);
  for (const path of ["/api/jobs", job, `${job}/warnings`, feed, `${feed}/skus`, `${feed}/issues`, preview]) {
    await within(1, "get", path);
  }
});
