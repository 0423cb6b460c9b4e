import { and, eq, gt, max } from "drizzle-orm";
import { signupEmails } from "../../src/accounts/signup/tables.ts";
import { unseal } from "../../src/platform/crypto.ts";
import type { Database } from "../../src/platform/db/client.ts";

const POLL_MS = 1000;

/** Prints each signup and sign-in mail that the Worker captures from now on. It gives the function that stops it. */
export async function printCapturedLetters(db: Database, appSecret: string): Promise<() => void> {
  const [latest] = await db.select({ seq: max(signupEmails.seq) }).from(signupEmails);
  const isNew = and(eq(signupEmails.status, "captured"), gt(signupEmails.seq, latest?.seq ?? 0));
  // By id, since two letters can be committed out of their order.
  const printed = new Set<string>();
  async function print(): Promise<void> {
    for (const { id, to, subject, sealedText } of await db.select().from(signupEmails).where(isNew)) {
      if (printed.has(id)) continue;
      printed.add(id);
      console.log(`\nMail to ${to}, not sent because RESEND_API_KEY is not set\nSubject: ${subject}\n`);
      console.log(unseal(appSecret, sealedText));
    }
  }
  // The Worker's own log reports a database that is down.
  const timer = setInterval(() => print().catch(() => {}), POLL_MS);
  return () => clearInterval(timer);
}
