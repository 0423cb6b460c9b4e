import type Stripe from "stripe";
import { type Config, requireSetting } from "../../platform/config.ts";
import { joinUrl } from "../../platform/outside.ts";
import { AppError } from "../../values/errors.ts";

// A person is waiting, and Stripe normally answers within a second.
const TIMEOUT_SECONDS = 10;
const RETRIES = 1;

/** The longest that one call can take, with its retry and the SDK's pause before it. */
export const STRIPE_CALL_SECONDS = TIMEOUT_SECONDS * (RETRIES + 1) + 5;

export async function stripeClient(config: Config): Promise<Stripe> {
  const secretKey = requireSetting(config, "STRIPE_SECRET_KEY");
  const { default: Sdk } = await import("stripe");
  const atBaseUrl: typeof fetch = (input, init) => {
    const { pathname, search } = new URL(String(input));
    return fetch(joinUrl(config.STRIPE_BASE_URL, pathname + search), { ...init, redirect: "manual" });
  };
  return new Sdk(secretKey, {
    httpClient: Sdk.createFetchHttpClient(atBaseUrl),
    timeout: TIMEOUT_SECONDS * 1000,
    maxNetworkRetries: RETRIES,
    telemetry: false,
  });
}

export class StripeFailure extends AppError {
  /** Stripe said no, so nothing was created. */
  readonly refused: boolean;
  /** Stripe failed in the middle of the work, and gives that answer to the same key for a day. */
  readonly stuck: boolean;

  /** Stripe's own message is left out, since it can quote part of the secret key. */
  constructor({ statusCode, code, rawType }: Partial<Stripe.errors.StripeError>) {
    const reason = statusCode
      ? `answered HTTP ${statusCode} (${code ?? rawType ?? "no code"})`
      : "gave no usable answer";
    super(502, "BILLING_PROVIDER_ERROR", `Stripe ${reason}. Nothing was charged; try again.`);
    this.refused = statusCode !== undefined && statusCode < 500 && statusCode !== 409 && statusCode !== 429;
    this.stuck = statusCode === 500;
  }
}

export function fromStripe<Result>(call: Promise<Result>): Promise<Result> {
  return call.catch((error: Partial<Stripe.errors.StripeError>) => {
    throw new StripeFailure(error);
  });
}
