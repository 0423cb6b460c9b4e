import { upload } from "../upload.ts";

export default async function records(api) {
  const job = await upload(api, "/api/catalog/upload", "sku,name\nMUG-1,Stoneware mug");
  return { paths: { "/api/jobs/{id}": { id: job.id } }, bodies: {} };
}
