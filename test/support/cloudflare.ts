import { AssetStore, partsOf } from "./cloudflare-assets.ts";
import { useStandIn } from "./stand-in.ts";

const TOKEN = "cloudflare-token-for-tests";

const ok = (result = {}) => ({ body: { success: true, errors: [], messages: [], result } });
const refusal = (status, code, message) => ({
  status,
  body: { success: false, errors: [{ code, message }], result: null },
});

function okUnlessRefused(work) {
  try {
    return ok(work());
  } catch (error) {
    return refusal(400, 10021, error.message);
  }
}

/** The parts of Cloudflare's API that a deploy uses, both ours and wrangler's. */
class Cloudflare {
  workers = new Map();
  queues = new Map();
  buckets = new Map();
  assets = new AssetStore();
  /** Each request that is not a GET. */
  changes = [];

  handle = (request) => {
    const { pathname, searchParams } = new URL(request.url, this.url);
    if (`${request.method} ${pathname}` === "POST /accounts/account/workers/assets/upload") {
      const answer = okUnlessRefused(() => this.assets.upload({ ...request, searchParams }));
      return { status: answer.body.result?.jwt ? 201 : 202, ...answer };
    }
    if (request.headers.authorization !== `Bearer ${TOKEN}`) return refusal(403, 10000, "Authentication error");
    const [service, ...path] = pathname.replace("/accounts/account/", "").split("/");
    if (request.method !== "GET") this.changes.push(`${request.method} ${pathname}`);
    const handler = { workers: this.#workers, queues: this.#queues, r2: this.#r2 }[service];
    return handler?.({ ...request, searchParams }, path) ?? refusal(400, 7003, "Could not route");
  };

  #workers = (request, [kind, name, part]) => {
    if (kind === "subdomain") return ok({ subdomain: "example" });
    if (request.method === "PUT" && !part) return okUnlessRefused(() => this.#upload(name, request));
    if (request.method === "POST" && part === "assets-upload-session")
      return okUnlessRefused(() => this.assets.open(name, JSON.parse(request.text)));
    const worker = this.workers.get(name);
    if (!worker) return refusal(404, 10007, "This Worker does not exist on your account.");
    if (request.method === "DELETE") {
      const consuming = [...this.queues.values()].some((queue) =>
        queue.consumers.some(({ script }) => script === name),
      );
      return consuming ? refusal(403, 10064, "Still a queue's consumer") : ok(this.workers.delete(name));
    }
    if (kind === "services")
      return ok({ default_environment: { script: { tag: name, last_deployed_from: "wrangler" } } });
    if (kind === "workers") return ok({ subdomain: { enabled: true } });
    if (part === "secrets") return ok(Object.keys(worker.secrets).map((secret) => ({ name: secret })));
    if (part === "schedules" && request.method === "PUT") worker.schedules = JSON.parse(request.text);
    if (part === "subdomain" && request.method === "POST") worker.subdomain = JSON.parse(request.text);
    const version = part === "versions" && okUnlessRefused(() => this.#upload(name, request));
    if (version?.status) return version;
    return ok({
      id: "0".repeat(32),
      enabled: true,
      deployments: [],
      bindings: worker.bindings,
      resources: { script: {} },
    });
  };

  #upload(name, request) {
    const modules = partsOf(request);
    const metadata = JSON.parse(modules.get("metadata").text);
    modules.delete("metadata");
    if (!modules.has(metadata.main_module)) throw new Error(`No such module: ${metadata.main_module}`);
    if (metadata.bindings.some(({ type }) => type === "assets") && !metadata.assets)
      throw new Error("The assets binding has no assets.");
    const files = metadata.assets && this.assets.attach(name, metadata.assets.jwt);
    const sent = metadata.bindings.filter(({ type }) => type === "secret_text").map((each) => [each.name, each.text]);
    const kept = metadata.keep_bindings?.includes("secret_text") && this.workers.get(name)?.secrets;
    this.workers.set(name, { ...metadata, modules, files, secrets: { ...kept, ...Object.fromEntries(sent) } });
    return { id: name, deployment_id: "0".repeat(32) };
  }

  #queues = ({ method, text, searchParams }, [id, part]) => {
    if (method === "GET" && !id) return ok(searchParams.getAll("name").flatMap((name) => this.queues.get(name) ?? []));
    if (!id) {
      const { queue_name } = JSON.parse(text);
      if (this.queues.has(queue_name)) return refusal(409, 11009, "The name is taken");
      return ok(
        this.queues.set(queue_name, { queue_id: `id-${queue_name}`, queue_name, consumers: [] }).get(queue_name),
      );
    }
    const queue = this.queues.get(id.replace("id-", ""));
    if (part === "consumers") {
      const consumer = text && JSON.parse(text);
      queue.consumers = method === "DELETE" ? [] : [{ ...consumer, script: consumer.script_name, consumer_id: "only" }];
      return ok();
    }
    if (method !== "DELETE") return ok(queue);
    const bound = [...this.workers.values()].some(({ bindings }) =>
      bindings.some((each) => each.queue_name === queue.queue_name),
    );
    return bound ? refusal(400, 11005, "Still bound to a Worker") : ok(this.queues.delete(queue.queue_name));
  };

  #r2 = ({ method, text, searchParams }, [, name, part, ...key]) => {
    if (method === "POST") {
      const wanted = JSON.parse(text).name;
      return this.buckets.has(wanted)
        ? refusal(409, 10004, "The bucket exists")
        : ok(this.buckets.set(wanted, new Set()));
    }
    const objects = this.buckets.get(name);
    if (!objects) return refusal(404, 10006, "The specified bucket does not exist.");
    if (method === "GET") {
      return ok(part ? [...objects].slice(0, searchParams.get("per_page")).map((each) => ({ key: each })) : { name });
    }
    if (part) return objects.delete(key.map(decodeURIComponent).join("/")) ? ok() : refusal(404, 10007, "No such key");
    return objects.size > 0 ? refusal(409, 10008, "The bucket is not empty") : ok(this.buckets.delete(name));
  };

  env() {
    return { CLOUDFLARE_API_BASE_URL: this.url, CLOUDFLARE_ACCOUNT_ID: "account", CLOUDFLARE_API_TOKEN: TOKEN };
  }
}

export function useCloudflare() {
  const cloudflare = new Cloudflare();
  return useStandIn(cloudflare.handle, cloudflare);
}
