import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";

/** Retries as the contract says: the same request with the same key, after no answer or a 503. Anything else throws. */
export class PatientClient {
  retried = { "retries after no answer": 0, "retries after 503": 0 };

  constructor(url, key, signal, accountId) {
    Object.assign(this, { url, key, signal, accountId });
  }

  pause(ms) {
    return sleep(ms, undefined, { signal: this.signal });
  }

  async download(path, body) {
    const request = {
      method: body ? "POST" : "GET",
      headers: { authorization: `Bearer ${this.key}`, "idempotency-key": randomUUID() },
      body: body && JSON.stringify({ accountId: this.accountId, ...body }),
    };
    for (;;) {
      const answer = await fetch(new URL(path, this.url), request)
        .then(async (response) => ({ response, bytes: Buffer.from(await response.arrayBuffer()) }))
        .catch(() => undefined);
      if (answer?.response.ok) return answer.bytes;
      const retryAfter = answer?.response.status === 503 && answer.response.headers.get("retry-after");
      if (answer && !retryAfter) throw new Error(`${path} answered ${answer.response.status}: ${answer.bytes}`);
      this.retried[answer ? "retries after 503" : "retries after no answer"]++;
      await this.pause(retryAfter ? retryAfter * 1000 : 300);
    }
  }

  async get(path) {
    return JSON.parse(await this.download(path));
  }

  async post(path, body) {
    return JSON.parse(await this.download(path, body));
  }

  /** Undefined if another export got one of the orders first. */
  postUnlessTaken(path, body) {
    return this.post(path, body).catch((error) => {
      if (!error.message.includes("ORDER_ALREADY_EXPORTED")) throw error;
    });
  }
}
