import { startStandIn } from "./stand-in.ts";

const SETTINGS = ["RESEND_BASE_URL", "FMCSA_BASE_URL", "STRIPE_BASE_URL", "BANK_OF_CANADA_BASE_URL"];

/** A stand-in that is always down, and the settings that send every outside service to it. */
export async function startOutage() {
  const { url, stop } = await startStandIn(() => ({ status: 503 }));
  return { stop, vars: Object.fromEntries(SETTINGS.map((name) => [name, url])) };
}
