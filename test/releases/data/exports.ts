import { expect } from "vitest";
import {
  anOrder,
  brokerEmail,
  execute,
  ORDER_TOTAL,
  openAccount,
  planRequest,
  syncOrders,
  warehouseEmail,
} from "./account.ts";
import { attemptTask, interruptTask } from "./tasks.ts";

const REFUSAL = { status: 422, body: { name: "validation_error", message: "No such mailbox" } };

/** Enough text that some of the documents are linked from the mail, and not attached. */
async function wordyOrders(api, name) {
  const description = `Cotton sweatshirt ${"é".repeat(1900)}`;
  const product = {
    id: "wordy",
    sku: "WORDY",
    name: "Wordy",
    description,
    hsCode: "6110.20.2041",
    countryOfOrigin: "VN",
  };
  await api.ok("post", "/api/products/sync", { items: [product] });
  const items = Array(350).fill({ productId: "wordy", quantity: 1, unitValueUsd: 1 });
  return { orders: [1, 2].map((n) => ({ ...anOrder(`${name}-${n}`), items })), total: 700 };
}

const usualOrders = (_api, name) => ({ orders: [1, 2].map((n) => anOrder(`${name}-${n}`)), total: 2 * ORDER_TOTAL });

function ordersWithOneExcluded(api, name) {
  const { orders, total } = usualOrders(api, name);
  return { orders: [...orders, { ...anOrder(`${name}-3`), destinationCountry: "MX" }], total };
}

async function attemptWith({ stack, resend, exportId }, recipient, fault) {
  resend.faults.set(recipient, fault);
  await attemptTask(stack, exportId);
  resend.faults.delete(recipient);
}

function dieAfterMailing({ stack, resend, exportId, name }) {
  return interruptTask(stack, exportId, () => resend.sentTo(brokerEmail(name)).length > 0);
}

/** By name: the state in which an export is left, what takes it there from EXECUTING, and the broker mails by then. */
export const EXPORTS = {
  waiting: { state: "BATCHED" },
  excluding: { state: "BATCHED", ordersOf: ordersWithOneExcluded },
  replanned: { state: "BATCHED" },
  queued: { state: "EXECUTING" },
  "half-written": {
    state: "EXECUTING",
    advance({ stack, exportId }) {
      const stored = () => stack.sql("select from artifacts where export_id = $1 and key is not null", [exportId]);
      return interruptTask(stack, exportId, async () => (await stored()).length >= 2);
    },
  },
  "mailed-unrecorded": { state: "EXECUTING", mailed: true, advance: dieAfterMailing },
  "mailed-with-links": { state: "EXECUTING", mailed: true, advance: dieAfterMailing, ordersOf: wordyOrders },
  refused: { state: "FAILED", advance: (each) => attemptWith(each, brokerEmail(each.name), () => REFUSAL) },
  "failed-in-doubt": {
    state: "FAILED",
    mailed: true,
    async advance(each) {
      await attemptWith(each, brokerEmail(each.name), (accept) => accept() && "drop");
      await attemptWith(each, brokerEmail(each.name), () => REFUSAL);
    },
  },
  "warehouse-in-doubt": {
    state: "COMPLETED",
    mailed: true,
    advance: (each) => attemptWith(each, warehouseEmail(each.name), (accept) => accept() && "drop"),
  },
  completed: { state: "COMPLETED", mailed: true, advance: ({ stack, exportId }) => attemptTask(stack, exportId) },
  cancelled: { state: "CANCELLED" },
};

/** Leaves a live account with each of `EXPORTS`. The queues must not be consumed. */
export async function leaveExports(stack, resend) {
  const api = await openAccount(stack, "live");
  const exports = {};
  for (const [name, { state, advance, mailed, ordersOf = usualOrders }] of Object.entries(EXPORTS)) {
    const { orders, total } = await ordersOf(api, name);
    const request = await planRequest(api, name, await syncOrders(api, orders));
    const { exportId, planHash } = await api.ok("post", "/api/exports/plan", request);
    if (state === "CANCELLED") await api.ok("post", `/api/exports/${exportId}/cancel`, {});
    else if (state !== "BATCHED") await execute(api, exportId);
    await advance?.({ stack, resend, exportId, name });
    const inspection = await api.ok("get", `/api/exports/${exportId}`);
    expect([name, inspection.state, resend.sentTo(brokerEmail(name)).length]).toEqual([name, state, mailed ? 1 : 0]);
    exports[name] = { exportId, planHash, request, orders, total, artifacts: inspection.artifacts };
  }
  const links = resend.sentTo(brokerEmail("mailed-with-links"))[0].text.match(/http\S+/g);
  expect(links).not.toBeNull();
  return { api, exports, urls: links, lists: /exports|orders/ };
}

/** A waiting export of goods that are banned on its entry date, whether or not the release knows it. */
export async function planWhisky(stack) {
  const api = await openAccount(stack, "sandbox");
  const product = { id: "rye", sku: "RYE", name: "Rye whisky", hsCode: "2208.30.6020", countryOfOrigin: "CA" };
  await api.ok("post", "/api/products/sync", { items: [product] });
  const order = { ...anOrder("rye"), items: [{ productId: "rye", quantity: 1, unitValueUsd: 60 }] };
  const request = await planRequest(api, "rye", await syncOrders(api, [order]));
  return { api, ...(await api.ok("post", "/api/exports/plan", { ...request, entryDate: "2026-12-18" })) };
}
