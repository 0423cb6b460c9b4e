import { someOrders } from "../support/shipper.ts";

export const ORDERS_PER_EXPORT = 3;
const POLL_MS = 1000;

/** Ships, amends and voids exports. Every order that is freed is reached for by all plans and amendments after it. */
export class Dock {
  contests = { "freed orders shipped again": 0, "freed orders lost to another export": 0 };
  /** An export's id for each further execute, by its state: FAILED, or BATCHED after it lost a freed order. */
  executedAgain = { FAILED: [], BATCHED: [] };
  #freed = [];

  constructor(client) {
    this.client = client;
  }

  async ship(number) {
    const { client } = this;
    const { data } = await client.post("/api/orders/sync", { items: someOrders(ORDERS_PER_EXPORT) });
    const own = data.map(({ id }) => id);
    const parties = { warehouseId: "wh_123", brokerId: "br_123" };
    const orderIds = [...own, ...this.#freed.slice(-1)];
    const { exportId, included_order_ids } = await client.post("/api/exports/plan", { ...parties, orderIds });
    const started = await client.postUnlessTaken("/api/exports/execute", { batchId: exportId });
    if (orderIds.length > own.length) this.#count(started && included_order_ids.length > own.length);
    if (!started) await client.post("/api/exports/plan", { ...parties, batchId: exportId, orderIds: own });
    await this.#complete(exportId);

    const amendments = number % 10 === 1 ? 2 : Number(number % 3 === 0);
    for (const orderId of own.slice(0, amendments)) await this.#pull(exportId, orderId);
    const voided = number % 10 === 3;
    if (voided) await this.#void(exportId, own.at(-1));
    return { exportId, revisions: 1 + amendments, voided };
  }

  #count(won) {
    this.contests[won ? "freed orders shipped again" : "freed orders lost to another export"]++;
  }

  async #complete(exportId) {
    for (;;) {
      const { state } = await this.client.get(`/api/exports/${exportId}`);
      if (state === "COMPLETED") return;
      if (state === "EXECUTING") await this.client.pause(POLL_MS);
      else {
        this.executedAgain[state].push(exportId);
        await this.client.post("/api/exports/execute", { batchId: exportId });
      }
    }
  }

  async #pull(exportId, orderId) {
    const { client } = this;
    const { snapshot } = await client.get(`/api/exports/${exportId}`);
    const addOrderIds = this.#freed.slice(-1).filter((id) => !snapshot.included_order_ids.includes(id));
    const [path, body] = [`/api/exports/${exportId}/amendments`, { reason: "Pulled", removeOrderIds: [orderId] }];
    const amended = await client.postUnlessTaken(path, { ...body, addOrderIds });
    if (addOrderIds.length > 0) this.#count(amended);
    if (!amended) await client.post(path, body);
    this.#freed.push(orderId);
    await this.#complete(exportId);
  }

  async #void(exportId, orderId) {
    await this.client.post(`/api/exports/${exportId}/void`, { reason: "No truck" });
    this.#freed.push(orderId);
    for (;;) {
      const { status } = (await this.client.get(`/api/exports/${exportId}`)).brokerSubmission;
      if (status === "sent") return;
      if (status === "queued") await this.client.pause(POLL_MS);
      else await this.client.post(`/api/exports/${exportId}/resend`, {});
    }
  }
}
