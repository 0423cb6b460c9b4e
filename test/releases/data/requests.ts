import { Api } from "../../support/api.ts";
import { formOf } from "../../support/upload.ts";
import { anOrder, openAccount, planRequest } from "./account.ts";
import { orderFile } from "./uploads.ts";

/** Sends requests with idempotency keys, and gives each one's `answer` and a way to `repeat` it. */
export async function leaveIdempotencyRecords(stack) {
  const api = await openAccount(stack, "sandbox");
  const { accountId } = api;
  // A replay is the release's own answer, so it is held to the release's document and may lack newer fields.
  const asBefore = new Api({ url: stack.url, checkResponse: stack.checkResponse }, api.key);
  const requests = {};
  async function send(name, path, body) {
    const headers = { "idempotency-key": name };
    const answer = await api.ok("post", path, body, headers);
    requests[name] = { answer, repeat: () => asBefore.post(path, body, headers) };
    return answer;
  }
  await send("product sync", "/api/products/sync", { items: [{ sku: "MUG", name: "Mug", countryOfOrigin: "China" }] });
  const { data } = await send("order sync", "/api/orders/sync", { accountId, items: [anOrder("once")] });
  const { exportId } = await send("plan", "/api/exports/plan", await planRequest(api, "once", [data[0].id]));
  await send("execute", "/api/exports/execute", { accountId, batchId: exportId });
  await send("order upload", "/api/orders/upload", formOf(orderFile("uploaded")));
  // Its answer holds a secret, so the record is sealed.
  await send("new key", "/api/keys", { name: "Once" });
  await send("limited key", "/api/keys", { name: "Dock", rateLimitPerMinute: 5 });
  await send("screening", "/api/sima/batch", { skus: ["SWEATER", "SCREWS"] });
  return { api, lists: /exports|jobs|keys/, requests };
}
