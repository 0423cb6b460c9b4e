import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, describe, expect, test } from "vitest";
import { countOf, dumpDatabase, outcome, times } from "../support/keys.ts";
import { useResend } from "../support/resend.ts";
import { signUp } from "../support/signup.ts";
import { eventually, useStack } from "../support/stack.ts";
import { STRIPE_SECRET_KEY, stripeError, useStripe } from "../support/stripe.ts";

const [stripe, resend] = [useStripe(), useResend()];
const stack = useStack({
  vars: () => ({ ...stripe.vars(), ...resend.vars(), SIGNUP_ENABLED: "true", ALLOW_API_KEY_FALLBACK: "true" }),
});
afterEach(() => stripe.faults.clear());

describe("billing", () => {
  const setUp = (api, body, headers) => api.post("/api/public/billing/setup-session", body, headers);
  const liveAccount = () => stack.newAccount({ mode: "live" });

  test("concurrent sessions create one customer", async () => {
    const api = await liveAccount();
    stripe.faults.set("/v1/customers", (accept) => sleep(200).then(accept));
    const before = stripe.requests.length;
    const sessions = await times(6, (n) => setUp(api, { billingEmail: `pay${n}@shipper.example` }));
    expect(countOf(sessions, 201)).toBe(6);
    expect(stripe.requests.slice(before).filter((url) => url === "/v1/customers")).toHaveLength(1);
    const [{ id }] = stripe.customersOf(api);
    for (const { body } of sessions)
      expect(body).toMatchObject({ stripeCustomerId: id, tenantId: api.account.tenantId });
  });

  test("a replay has the same client secret, which is not stored in clear", async () => {
    const api = await liveAccount();
    const once = () => setUp(api, { billingEmail: "old@shipper.example" }, { "idempotency-key": "k" });
    const { body } = await once();
    expect((await once()).body).toEqual(body);
    expect((await dumpDatabase(stack)) + stack.logs.join()).not.toContain(body.clientSecret);
    await setUp(api, { billingEmail: "new@shipper.example" });
    expect(stripe.customersOf(api)).toMatchObject([{ email: "new@shipper.example" }]);
  });

  test.each([
    ["the customer's answer is lost", "/v1/customers", (accept) => accept() && "drop"],
    ["the customer is refused", "/v1/customers", () => stripeError(401, "invalid_request_error", STRIPE_SECRET_KEY)],
    ["Stripe fails before it makes the customer", "/v1/customers", () => stripeError(500, "api_error", "Sorry")],
    ["Stripe fails after it", "/v1/customers", (accept) => accept() && stripeError(500, "api_error", "Sorry")],
    ["the setup intent fails", "/v1/setup_intents", () => stripeError(500, "api_error", "Try later")],
  ])("when %s, the answer is 502 and a retry ends with one customer", async (_name, path, fault) => {
    const api = await liveAccount();
    stripe.faults.set(path, fault);
    const failure = await setUp(api, { billingEmail: "first@shipper.example" });
    expect(outcome(failure)).toEqual([502, "BILLING_PROVIDER_ERROR"]);
    expect(failure.text + stack.logs.join()).not.toContain(STRIPE_SECRET_KEY);
    stripe.faults.clear();
    const { body } = await setUp(api, { billingEmail: "second@shipper.example" });
    expect(stripe.customersOf(api)).toMatchObject([{ id: body.stripeCustomerId, email: "second@shipper.example" }]);
  });

  test("a 500 is recovered from also where Stripe has no search", async () => {
    const api = await liveAccount();
    stripe.faults.set("/v1/customers", () => stripeError(500, "api_error", "Sorry"));
    expect((await setUp(api)).status).toBe(502);
    stripe.faults.clear();
    stripe.faults.set("/v1/customers/search", () => stripeError(400, "invalid_request_error", "Not in your region"));
    expect([(await setUp(api)).status, stripe.customersOf(api).length]).toEqual([201, 1]);
  });

  test("a sandbox never reaches Stripe", async () => {
    const before = stripe.requests.length;
    expect(await setUp(await stack.newAccount())).toMatchObject({ status: 201, body: { simulated: true } });
    expect(stripe.requests).toHaveLength(before);
  });
});

describe("signup mail", () => {
  test("it goes through Resend, and neither the operator nor the outbox can read it", async () => {
    const applicant = await signUp(stack, {}, resend);
    const { token } = await applicant.mail(1);
    await eventually(async () => {
      const { data } = await stack.admin.ok("get", `/api/admin/emails?to=${applicant.email}`);
      expect(data).toMatchObject([{ status: "sent", text: null }]);
    });
    expect(await dumpDatabase(stack)).not.toContain(token);
  });

  test("a refused key mail fails the signup, and provisioning again resumes it", async () => {
    const applicant = await (await signUp(stack, {}, resend)).verify();
    resend.refuse(applicant.email, 422, "Mailbox is full");
    const { tenantId } = (await applicant.provision()).body;
    await eventually(async () =>
      expect(await applicant.session()).toMatchObject({
        status: "FAILED",
        failureReason: expect.stringContaining("is full"),
      }),
    );
    resend.faults.clear();
    expect((await applicant.provision()).body).toMatchObject({ status: "PROVISIONED", tenantId, failureReason: null });
    expect((await applicant.claimKey()).account.tenantId).toBe(tenantId);
  });
});

test("with its flag on, the legacy header pair works for the key's own account", async () => {
  const [api, other] = await times(2, () => stack.newAccount());
  const statusWith = async (headers) =>
    (await stack.client().get("/api/orders", { "x-api-key": api.key, ...headers })).status;
  expect(await statusWith({ "x-org-id": api.account.tenantId })).toBe(200);
  expect(await statusWith({ "x-org-id": api.accountId })).toBe(200);
  expect(await statusWith({ "x-org-id": other.account.tenantId })).toBe(401);
  expect(await statusWith({})).toBe(401);
});
