import { z } from "@hono/zod-openapi";
import type { Account } from "../../platform/auth/admit.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { presentedKey } from "../../platform/idempotency/key.ts";
import { derivedId } from "../../platform/ids.ts";
import { clearable, email } from "../../values/fields.ts";
import { customerOf, saveCustomer, withEmail } from "./customer.ts";
import { fromStripe, StripeFailure, stripeClient } from "./stripe.ts";

const setupSession = z
  .object({
    tenantId: z.uuid(),
    setupIntentId: z.string(),
    clientSecret: z.string().openapi({ description: "For Stripe.js, which collects the payment method." }),
    stripeCustomerId: z.string(),
    simulated: z.boolean().openapi({ description: "True for a sandbox: Stripe does not know these ids." }),
  })
  .openapi("BillingSetupSession");

function simulatedSession({ id, tenantId }: Account, idempotencyKey: string): z.output<typeof setupSession> {
  const setupIntentId = derivedId("seti_sandbox", id, idempotencyKey);
  const clientSecret = `${setupIntentId}_secret_simulated`;
  return { tenantId, setupIntentId, clientSecret, stripeCustomerId: derivedId("cus_sandbox", id), simulated: true };
}

export const createBillingSetupSession = defineRoute({
  id: "createPublicBillingSetupSession",
  method: "post",
  path: "/api/public/billing/setup-session",
  tag: "Billing",
  summary: "Create a Stripe SetupIntent for the account",
  description: "An account has one Stripe customer. A sandbox gets a simulated answer and never reaches Stripe.",
  access: "billing:write",
  body: z.object({ billingEmail: clearable(email) }),
  example: { billingEmail: "accounts@northshore.example" },
  statuses: [201],
  response: setupSession,
  errors: [502],
  secretResponse: true,
  async handle({ db, config, log, account, body, request, requestId }) {
    if (account.mode === "sandbox")
      return { body: simulatedSession(account, presentedKey(request, body) ?? requestId) };
    const stripe = await stripeClient(config);
    const billingEmail = body.billingEmail ?? undefined;
    const customer = await customerOf(db, stripe, account, billingEmail);
    try {
      const options = { idempotencyKey: derivedId("setup", account.id, requestId) };
      const intent = await fromStripe(
        stripe.setupIntents.create({ customer: customer.id, usage: "off_session" }, options),
      );
      if (!intent.client_secret) throw new StripeFailure({});
      const session = { setupIntentId: intent.id, clientSecret: intent.client_secret, stripeCustomerId: customer.id };
      return {
        body: { tenantId: account.tenantId, ...session, simulated: false },
        writes: [saveCustomer(db, account.id, await withEmail(stripe, log, customer, billingEmail), billingEmail)],
      };
    } catch (error) {
      // The customer exists by now, and must not be forgotten with the failed request.
      await saveCustomer(db, account.id, customer, billingEmail);
      throw error;
    }
  },
});
