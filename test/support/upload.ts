import { expect } from "vitest";
import { eventually } from "./stack.ts";

/** A multipart form with `content` (text or bytes) as its file. `fileName` names it; the other fields follow it. */
export function formOf(content, { fileName = "upload.csv", ...fields } = {}) {
  const form = new FormData();
  form.set("file", new Blob([content]), fileName);
  for (const [name, value] of Object.entries(fields)) form.set(name, value);
  return form;
}

/** The job, once it has completed or failed. */
export function finishedJob(api, jobId) {
  return eventually(async () => {
    const job = await api.ok("get", `/api/jobs/${jobId}`);
    expect(["COMPLETED", "FAILED"]).toContain(job.status);
    return job;
  });
}

/** Uploads a file that must be accepted, and waits for its job. */
export async function upload(api, path, content, fields) {
  return finishedJob(api, (await api.ok("post", path, formOf(content, fields))).jobId);
}

/** Every note of a job as `[row, reason]`; `list` is skipped-rows or warnings. */
export async function notesOf(api, job, list = "skipped-rows") {
  const notes = [];
  for (let cursor = "0"; cursor; ) {
    const page = await api.ok("get", `/api/jobs/${job.id}/${list}?limit=1000&cursor=${cursor}`);
    notes.push(...page.data.map(({ row, reason }) => [row, reason]));
    cursor = page.nextCursor;
  }
  return notes;
}

/** The size of each file that the account has in the bucket. */
export async function storedFiles(stack, { accountId }) {
  const bucket = await stack.worker.runtime.getR2Bucket("FILES");
  return (await bucket.list({ prefix: `accounts/${accountId}/` })).objects.map(({ size }) => size);
}

export const lines = (...rows) => rows.flat().join("\n");
