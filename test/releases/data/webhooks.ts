import { expect } from "vitest";
import { freshKey } from "../../support/dispatcher.ts";
import { attemptTask } from "./tasks.ts";

/** Leaves a delivery pending in each signature form. The first has failed once. The queues must not be consumed. */
export async function leaveWebhooks(stack, receiver) {
  const api = await stack.newAccount();
  const retried = await receiver.subscribe(api, ["load.created"]);
  const load = await receiver.subscribe(api, ["load.created"], "/v1/webhooks");
  const screen = await receiver.subscribe(api, ["screen.completed"], "/api/v1/webhooks");
  await api.ok("post", "/v1/loads", { externalId: "LD-PENDING" }, freshKey());
  await api.ok("post", "/api/v1/screen", { mc_number: "123456", equipment_type: "dry_van" });

  const { data } = await api.ok("get", `/api/webhooks/${retried.id}/deliveries`);
  retried.respond = () => ({ status: 503 });
  await attemptTask(stack, data[0].id);
  retried.respond = () => ({});
  expect([retried, load, screen].map(({ requests }) => requests.length)).toEqual([1, 0, 0]);
  return { api, lists: /webhooks/, retried, load, screen };
}
