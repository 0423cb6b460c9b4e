import { join } from "node:path";
import { expect } from "vitest";
import { freshKey } from "../../support/dispatcher.ts";
import { finishedJob, formOf, lines, upload } from "../../support/upload.ts";
import { anOrder, ORDER_TOTAL, openAccount, planRequest, syncOrders } from "./account.ts";
import { IN_CAD, orderFile } from "./uploads.ts";

/** The records of the release's own tests, so a module that a later release adds is filled with no change here. */
export async function fillReleaseRecords(stack, release) {
  const { makeRecords, walk } = await import(join(release.root, "test/support/walk.ts"));
  const api = await stack.newAccount();
  const operations = walk(stack.openapi, await makeRecords(api));
  const reads = operations.filter(({ method, hasKnownIds }) => method === "get" && hasKnownIds);
  return { api, urls: reads.map(({ url }) => url) };
}

async function fillFeed(api) {
  const file = lines("sku,name,hs code", "TEE,Men's knitted cotton T-shirt,", "MUG,Stoneware mug,not a code");
  const form = formOf(file, { originCountry: "VN", defaultDestinationCountry: "US" });
  const { sessionId, jobId } = await api.ok("post", "/api/trade/feeds/upload", form);
  await finishedJob(api, jobId);
  return ["", "/skus", "/issues"].map((part) => `/api/trade/feeds/${sessionId}${part}`);
}

async function fillClassification(api) {
  const { review } = await api.ok("post", "/api/trade/classify/reviews", {
    sku: "SHIRT",
    originCountry: "CN",
    productDescription: "Men's knitted cotton T-shirt",
    classificationArtifact: { hsCode: "6109100012", confidence: 0.4, needsReview: true },
  });
  await api.ok("post", `/api/trade/classify/reviews/${review.id}/approve`, { revision: review.revision });
  await finishedJob(api, (await api.ok("post", "/api/sima/batch", { screeningAuthority: "US" })).jobId);
  return ["/api/sima/results/SCREWS/evidence?screeningAuthority=US", "/api/sima/report?format=csv"];
}

async function fillHaul(api) {
  const write = async (path, body) => (await api.ok("post", path, body, freshKey())).data;
  const screen = (mc_number) => api.ok("post", "/api/v1/screen", { mc_number, equipment_type: "dry_van" });
  await api.ok("patch", "/api/v1/policy", { max_screen_age_days: 14 });
  await screen("123456");
  const { url } = await api.ok("post", `/api/v1/screen/${(await screen("900001")).id}/attestation/link`);
  const carrier = await write("/v1/carriers", { name: "Example Freight LLC", mcNumber: "123456", scac: "EXFR" });
  const stops = [{ type: "PICKUP", city: "Richmond" }];
  const load = await write("/v1/loads", { externalId: "LD-7", status: "ASSIGNED", carrierId: carrier.id, stops });
  await write(`/v1/tracking/${load.id}`, { latitude: 49.002, longitude: -122.735, speedKph: 12 });
  return [url, `/v1/tracking/${load.id}`];
}

/** A waiting export of synced orders, uploaded ones and converted ones, on a load. */
async function planMixedExport(api) {
  await syncOrders(api, [anOrder("synced")]);
  await upload(api, "/api/orders/upload", orderFile("usd"));
  await upload(api, "/api/orders/upload", orderFile("cad"), IN_CAD);
  const { data } = await api.ok("get", "/api/orders");
  expect(data.map(({ totalValueUsd }) => totalValueUsd).sort()).toEqual([138.7, 190, 21.9, ORDER_TOTAL, 30]);
  const orderIds = data.map(({ id }) => id);
  const request = { ...(await planRequest(api, "mixed", orderIds)), loadId: "LD-7", grossWeightKg: 12.5 };
  const { exportId, planHash } = await api.ok("post", "/api/exports/plan", request);
  return { exportId, planHash, request, total: 596.62 };
}

/** A sandbox with what the releases' own records leave out. The queues must be consumed. */
export async function fillModules(stack, receiver) {
  const api = await openAccount(stack, "sandbox");
  await receiver.subscribe(api, ["job.completed"]);
  await receiver.subscribe(api, ["load.created"], "/v1/webhooks");
  await receiver.subscribe(api, ["screen.completed"], "/api/v1/webhooks");
  const urls = [
    "/api/tariff/lookup?code=6110.20.2041",
    "/api/tariff/search?q=cotton",
    ...(await fillFeed(api)),
    ...(await fillClassification(api)),
    ...(await fillHaul(api)),
  ];
  return { api, urls, mixed: await planMixedExport(api) };
}
