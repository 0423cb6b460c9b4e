import { setTimeout as sleep } from "node:timers/promises";
import { withDatabase } from "../cli/database.ts";
import { DEMO_BROKER, DEMO_PRODUCTS, DEMO_WAREHOUSE } from "../cli/local/demo-data.ts";
import { fillAccount, type Shape } from "../test/support/large-export.ts";
import { ADMIN_TOKEN, type BenchStack } from "./rig.ts";
import { timed } from "./timing.ts";

const PRODUCTS = 200;
const ORDERS_PER_SYNC = 1000;
const JOB_POLL_MS = 250;
const WAIT_LIMIT_MS = 300_000;

export interface Shipment {
  exportId: string;
  /** Milliseconds. `completed` counts from the execute request. */
  times: Record<"sync" | "plan" | "accepted" | "completed", number>;
}

/** A sandbox account with a catalog of 200 products, driven as a warehouse system would. */
export class Shipper {
  private orderNumber = 0;

  constructor(
    readonly url: string,
    readonly key: string,
    readonly accountId?: string,
  ) {}

  static async open(url: string, productFields: object = {}): Promise<Shipper> {
    const { account, apiKey } = await new Shipper(url, ADMIN_TOKEN).call<{ account: { id: string }; apiKey: string }>(
      "/api/admin/accounts",
      { name: "Benchmark Exporter Ltd.", mode: "sandbox", rateLimitPerMinute: 1_000_000 },
    );
    const shipper = new Shipper(url, apiKey, account.id);
    await shipper.call("/api/warehouses", DEMO_WAREHOUSE);
    await shipper.call("/api/brokers", DEMO_BROKER);
    const items = Array.from({ length: PRODUCTS }, (_, n) => ({
      ...DEMO_PRODUCTS[n % 2],
      ...productFields,
      id: `p${n}`,
      sku: `SKU-${n}`,
    }));
    await shipper.call("/api/products/sync", { items });
    return shipper;
  }

  /** The same account, at another isolate. */
  at(url: string): Shipper {
    return new Shipper(url, this.key, this.accountId);
  }

  /** Every write carries an idempotency key, as the contract advises. */
  private async send(path: string, body?: object): Promise<Response> {
    const response = await fetch(`${this.url}${path}`, {
      method: body ? "POST" : "GET",
      headers: { authorization: `Bearer ${this.key}`, "idempotency-key": crypto.randomUUID() },
      body: body instanceof FormData ? body : body && JSON.stringify({ accountId: this.accountId, ...body }),
    });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response;
  }

  async call<Result>(path: string, body?: object): Promise<Result> {
    return (await this.send(path, body)).json();
  }

  /** Polls until `isDone`, which throws on a failure. */
  async poll<Result>(path: string, isDone: (answer: Result) => boolean, everyMs = 50): Promise<Result> {
    for (const deadline = Date.now() + WAIT_LIMIT_MS; Date.now() < deadline; await sleep(everyMs)) {
      const answer = await this.call<Result>(path);
      if (isDone(answer)) return answer;
    }
    throw new Error(`${path} did not finish.`);
  }

  /** Gives the completed job. */
  async upload<Job>(path: string, csv: string): Promise<Job> {
    const form = new FormData();
    form.set("file", new Blob([csv]), "upload.csv");
    const { jobId } = await this.call<{ jobId: string }>(path, form);
    return this.poll<Job & { status: string; error?: string }>(
      `/api/jobs/${jobId}`,
      ({ status, error }) => {
        if (status === "FAILED") throw new Error(`The job of ${path} failed: ${error}`);
        return status === "COMPLETED";
      },
      JOB_POLL_MS,
    );
  }

  /** A new order of three lines. */
  order(): object {
    const n = ++this.orderNumber;
    return {
      externalId: `order-${n}`,
      destinationCountry: "US",
      destinationRegion: "ME",
      destinationPostalCode: "04101",
      consignee: { name: `Customer ${n}`, street: `${n} Wharf Street`, city: "Portland" },
      trackingNumber: `1Z999AA1${String(n).padStart(10, "0")}`,
      items: [0, 1, 2].map((line) => ({
        productId: `p${(n * 3 + line) % PRODUCTS}`,
        quantity: line + 1,
        unitValueUsd: 19.99,
      })),
    };
  }

  async sync(count: number): Promise<string[]> {
    const ids: string[] = [];
    while (ids.length < count) {
      const items = Array.from({ length: Math.min(ORDERS_PER_SYNC, count - ids.length) }, () => this.order());
      ids.push(
        ...(await this.call<{ data: { id: string }[] }>("/api/orders/sync", { items })).data.map(({ id }) => id),
      );
    }
    return ids;
  }

  async plan(orderIds: string[]): Promise<string> {
    const request = { warehouseId: DEMO_WAREHOUSE.id, brokerId: DEMO_BROKER.id, orderIds };
    return (await this.call<{ exportId: string }>("/api/exports/plan", request)).exportId;
  }

  async ship(count: number, pollMs?: number): Promise<Shipment> {
    const [orderIds, sync] = await timed(() => this.sync(count));
    const [exportId, plan] = await timed(() => this.plan(orderIds));
    return { exportId, times: { sync, plan, ...(await this.deliver(exportId, pollMs)) } };
  }

  async deliver(exportId: string, pollMs?: number): Promise<Pick<Shipment["times"], "accepted" | "completed">> {
    const [execution, accepted] = await timed(() =>
      this.call<{ customs_package_id: string }>("/api/exports/execute", { batchId: exportId }),
    );
    const [, delivery] = await timed(() =>
      this.poll<{ state: string }>(
        `/api/customs-packages/${execution.customs_package_id}`,
        ({ state }) => {
          if (state === "failed") throw new Error(`Export ${exportId} failed.`);
          return state === "sent_to_broker";
        },
        pollMs,
      ),
    );
    return { accepted, completed: accepted + delivery };
  }

  /** Gives the ids of the orders that it writes to the stack's database. */
  fill({ databaseUrl }: BenchStack, shape: Shape): Promise<string[]> {
    return withDatabase(databaseUrl, (client) =>
      fillAccount((text, values) => client.query(text, values), this.accountId ?? "", shape),
    );
  }

  /** Takes the whole answer, and keeps none of it. */
  async download(path: string): Promise<void> {
    await (await this.send(path)).body?.pipeTo(new WritableStream());
  }
}
