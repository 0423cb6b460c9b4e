import { finishedJob } from "../upload.ts";

export default async function records(api) {
  const { id, jobId } = await api.ok("post", "/api/stores", {
    platform: "shopify",
    shop: "records.myshopify.com",
    accessToken: "shpat_sandbox",
  });
  await finishedJob(api, jobId);
  return { paths: { "/api/stores/{id}": { id } }, bodies: {} };
}
