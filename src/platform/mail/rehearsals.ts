import { MailError } from "./mail.ts";

// With an export's backoff, about 18 seconds: long enough to watch, short enough for a partner's test.
const STALLED_ATTEMPTS = 4;

/** Makes a sandbox's mail to a reserved address fail as a real provider would. Any other address passes. */
export function rehearse(recipient: string, attempt: number): void {
  const trouble = /^(bounce|stall|outage)(\+[^@]*)?@clearlane\.example$/.exec(recipient.toLowerCase())?.[1];
  if (trouble === "bounce") {
    throw new MailError("refused", `Rehearsal: the mail to ${recipient} bounced. Correct the address.`);
  }
  if (trouble === "outage" || (trouble === "stall" && attempt <= STALLED_ATTEMPTS)) {
    throw new MailError("deferred", `Rehearsal: the mail provider is not taking mail for ${recipient}.`);
  }
}
