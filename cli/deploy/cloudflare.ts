import { CliError, requireEnv } from "../command.ts";
import { ManagementApi } from "./api.ts";

type Answer<Result> = { result: Result };

interface Queue {
  queue_id: string;
  queue_name: string;
  consumers?: { consumer_id: string }[];
}

const OBJECTS_AT_ONCE = 20;

/** The account's Workers, queues and buckets. Each change first looks, or ignores a 404, so that it can be repeated. */
export class Cloudflare {
  private readonly api = new ManagementApi(
    "Cloudflare",
    `${process.env.CLOUDFLARE_API_BASE_URL || "https://api.cloudflare.com/client/v4"}/accounts/${requireEnv("CLOUDFLARE_ACCOUNT_ID")}`,
    requireEnv("CLOUDFLARE_API_TOKEN"),
  );

  async workersDevUrl(worker: string): Promise<string> {
    const answer = await this.api.callIfFound<Answer<{ subdomain: string }>>("GET", "/workers/subdomain");
    if (!answer) throw new CliError("The account has no workers.dev subdomain. Choose one in Cloudflare's dashboard.");
    return `https://${worker}.${answer.result.subdomain}.workers.dev`;
  }

  async secretNames(worker: string): Promise<string[]> {
    const answer = await this.api.callIfFound<Answer<{ name: string }[]>>("GET", `/workers/scripts/${worker}/secrets`);
    return answer?.result.map(({ name }) => name) ?? [];
  }

  async deleteWorker(worker: string): Promise<void> {
    await this.api.callIfFound("DELETE", `/workers/scripts/${worker}`);
  }

  private async findQueue(name: string): Promise<Queue | undefined> {
    const { result } = await this.api.call<Answer<Queue[] | null>>("GET", `/queues?name=${name}`);
    return result?.find((queue) => queue.queue_name === name);
  }

  async createQueue(name: string): Promise<void> {
    if (!(await this.findQueue(name))) await this.api.call("POST", "/queues", { queue_name: name });
  }

  async detachConsumers(name: string): Promise<void> {
    const queue = await this.findQueue(name);
    for (const { consumer_id } of queue?.consumers ?? []) {
      await this.api.callIfFound("DELETE", `/queues/${queue?.queue_id}/consumers/${consumer_id}`);
    }
  }

  async deleteQueue(name: string): Promise<void> {
    const queue = await this.findQueue(name);
    if (queue) await this.api.callIfFound("DELETE", `/queues/${queue.queue_id}`);
  }

  async createBucket(name: string, locationHint?: string): Promise<void> {
    if (await this.api.callIfFound("GET", `/r2/buckets/${name}`)) return;
    await this.api.call("POST", "/r2/buckets", { name, locationHint });
  }

  /** R2 deletes only an empty bucket. */
  async emptyAndDeleteBucket(name: string): Promise<void> {
    const objects = `/r2/buckets/${name}/objects`;
    for (;;) {
      const page = await this.api.callIfFound<Answer<{ key: string }[]>>(
        "GET",
        `${objects}?per_page=${OBJECTS_AT_ONCE}`,
      );
      if (!page?.result.length) break;
      // The API wants a key's slashes as they are.
      const paths = page.result.map(({ key }) => `${objects}/${key.split("/").map(encodeURIComponent).join("/")}`);
      await Promise.all(paths.map((path) => this.api.call("DELETE", path)));
    }
    await this.api.callIfFound("DELETE", `/r2/buckets/${name}`);
  }
}
