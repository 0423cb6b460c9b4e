import { beforeAll, expect, test } from "vitest";
import { outcome, withToken } from "../support/keys.ts";
import { useReceiver } from "../support/receiver.ts";
import { signUp } from "../support/signup.ts";
import { useStack } from "../support/stack.ts";

const receiver = useReceiver();
const stack = useStack({ vars: { ...receiver.vars, SIGNUP_ENABLED: "true" }, consumeQueues: false });
const createKey = () => api.post("/api/keys", {}, { "idempotency-key": "k" });
let api;
let token;
let inbox;
let applicant;

beforeAll(async () => {
  api = await stack.newAccount();
  token = await withToken(api);
  inbox = await receiver.subscribe(api, ["export.completed"]);
  applicant = await signUp(stack);
  await createKey();
  await stack.restartWorker({ vars: { ...stack.workerOptions.vars, APP_SECRET: "another".repeat(5) } });
});

test("after APP_SECRET is replaced, keys work and tokens do not", async () => {
  expect([(await api.get("/api/orders")).status, (await token.get("/api/orders")).status]).toEqual([200, 401]);
});

test("a retry whose answer cannot be read is refused, and not carried out again", async () => {
  expect(outcome(await createKey())).toEqual([409, "IDEMPOTENCY_CONFLICT"]);
  expect((await api.ok("get", "/api/keys")).data).toHaveLength(2);
});

test("a webhook fails with the remedy, and is delivered once its secret is rotated", async () => {
  const path = `/api/webhooks/${inbox.id}`;
  const { id } = await api.ok("post", `${path}/test`);
  await stack.drain();
  expect((await api.ok("get", `${path}/deliveries`)).data).toMatchObject([
    { status: "failed", failureReason: expect.stringContaining("Rotate"), attempts: [] },
  ]);
  inbox.secret = (await api.ok("post", `${path}/rotate-secret`)).secret;
  await api.ok("post", `${path}/deliveries/${id}/redeliver`);
  await stack.drain();
  expect(await inbox.events()).toMatchObject([{ type: "webhook.test" }]);
});

test("earlier signup mail is listed without its text, and a new mail works", async () => {
  expect(await applicant.inbox()).toMatchObject([{ text: null }]);
  await applicant.post("resend-verification");
  expect((await applicant.post("verify-email", { code: (await applicant.mail(2)).code })).status).toBe(200);
});
