import { newKey, withToken } from "../../support/keys.ts";
import { signUp } from "../../support/signup.ts";
import { openAccount } from "./account.ts";

const BILLING = { billingEmail: "accounts@northshore.example" };

export const setUpBilling = (api) => api.ok("post", "/api/public/billing/setup-session", BILLING);

/** A live account with every kind of credential, and signups at each step. The queues must be consumed. */
export async function fillAccess(stack, resend) {
  const api = await openAccount(stack, "live");
  const [narrow, revoked, rotated] = [
    await newKey(api, { scopes: ["orders:read"] }),
    await newKey(api),
    await newKey(api),
  ];
  const invoicing = await newKey(api, { allowedAdapters: ["ups-billing"] });
  await api.ok("post", `/api/keys/${revoked.record.id}/revoke`);
  const successor = await api.ok("post", `/api/keys/${rotated.record.id}/rotate`, { overlapSeconds: 3600 });
  const sandbox = await api.ok("post", "/api/sandboxes", { name: "Trial", seed: true });
  const { stripeCustomerId } = await setUpBilling(api);

  const unverified = await signUp(stack, {}, resend);
  const provisioned = await (await signUp(stack, {}, resend)).verify();
  await provisioned.provision();
  return {
    api,
    lists: /^\/api\/(account|keys|sandboxes|v1\/status)/,
    stripeCustomerId,
    unverified,
    provisioned,
    narrow,
    invoicing,
    revoked,
    credentials: {
      "the first key": api,
      "a rotated key, during its overlap": rotated,
      "its successor": stack.client(successor.apiKey),
      "a sandbox's key": stack.client(sandbox.apiKey),
      "a token": await withToken(api),
    },
    urls: [
      ...[unverified, provisioned].map(({ sessionId }) => `/api/public/signup/sessions/${sessionId}`),
      (await unverified.mail(1)).link,
      (await provisioned.mail(2)).link,
    ],
  };
}
