import { finishedJob, formOf } from "../upload.ts";

export default async function records(api) {
  const form = formOf("sku,name\nTEE-001,Cotton T-shirt", { originCountry: "VN", defaultDestinationCountry: "US" });
  const { sessionId, jobId } = await api.ok("post", "/api/trade/feeds/upload", form);
  await finishedJob(api, jobId);
  const preview = await api.ok("post", `/api/trade/feeds/${sessionId}/classify-preview`);
  await finishedJob(api, preview.jobId);
  return {
    paths: {
      "/api/trade/feeds/{sessionId}": { sessionId },
      "/api/trade/classify/preview/{jobId}": { jobId: preview.jobId },
    },
    bodies: {},
  };
}
