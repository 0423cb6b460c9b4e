import { useStandIn } from "../support/stand-in.ts";

const SERVICES = ["RESEND_BASE_URL", "FMCSA_BASE_URL", "STRIPE_BASE_URL"];

/** A stand-in that refuses everything, for the outside services that a test has no better one for. */
export function useNoServices() {
  const standIn = { vars: (names = SERVICES) => Object.fromEntries(names.map((name) => [name, standIn.url])) };
  return useStandIn(() => ({ status: 503 }), standIn);
}
