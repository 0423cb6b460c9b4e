import { finishedJob } from "../upload.ts";

export default async function records(api) {
  const sku = "SCREENED-001";
  const items = [{ sku, name: "Socket screws", hsCode: "7318.15.6040", countryOfOrigin: "CN" }];
  await api.ok("post", "/api/products/sync", { accountId: api.accountId, items });
  await finishedJob(api, (await api.ok("post", "/api/sima/batch", { skus: [sku] })).jobId);
  return { paths: { "/api/sima/results/{sku}": { sku } }, bodies: {} };
}
