import type { Export } from "../../app/api.ts";

/** The broker has some revision of it, so it is amended or voided, and not cancelled. */
export function isWithBroker({ state, entry, batch }: Export): boolean {
  return state === "COMPLETED" || (state === "FAILED" && (entry !== null || batch.completed_at !== null));
}

/** Its last mail failed in a way that leaves open whether it arrived. */
export function isInDoubt({ state, brokerSubmission }: Export): boolean {
  return state === "FAILED" && Boolean(brokerSubmission?.unconfirmed);
}
