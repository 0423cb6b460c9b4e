import { eq } from "drizzle-orm";
import { type Change, mergeChanges } from "../../platform/commit.ts";
import type { Config } from "../../platform/config.ts";
import { keyedHash } from "../../platform/crypto.ts";
import { randomHex } from "../../platform/ids.ts";
import { defineTask } from "../../platform/outbox/task.ts";
import { joinUrl } from "../../platform/outside.ts";
import type { Services } from "../../platform/services.ts";
import { letterTask, paragraphs, queueLetter } from "../letters.ts";
import { type Member, members } from "../members/tables.ts";
import { signInLinks } from "./tables.ts";

// Anyone can name an account and invite any address, so no letter has the account's name. The link's page shows it.

export const LINK_MINUTES = 15;
const INVITATION_HOURS = 24;

export const sendSignInMail = letterTask<{ email: string }>("accounts.sign-in-mail", (db, { email }, mailFailure) =>
  db.update(members).set({ mailFailure }).where(eq(members.email, email)),
);

/** Keyed, so that replacing APP_SECRET ends every link. */
export function hashToken({ APP_SECRET }: Config, token: string): string {
  return keyedHash(APP_SECRET, `sign-in ${token}`);
}

interface LinkLetter {
  email: string;
  memberId?: string;
  minutes: number;
  subject: string;
  opening: string;
  closing: string;
}

function mailLink(services: Services, { email, memberId, minutes, subject, opening, closing }: LinkLetter): Change {
  const token = randomHex(32);
  const link = {
    tokenHash: hashToken(services.config, token),
    email,
    memberId,
    expiresAt: new Date(Date.now() + minutes * 60_000),
  };
  // A browser does not send the fragment, so the token reaches no log.
  const text = paragraphs(opening, joinUrl(services.config.PUBLIC_URL, `/#sign-in=${token}`), closing);
  return mergeChanges(
    { writes: [services.db.insert(signInLinks).values(link)] },
    queueLetter(services, { to: email, subject, text }, sendSignInMail, { email }),
  );
}

/** It decides whether there is anyone to mail, so that the request does the same work for every address. */
export const mailLinkIfMember = defineTask<{ email: string }, null>({
  kind: "accounts.sign-in-link",
  lane: "exports",
  retryDelays: [1, 5, 15, 60],
  leaseSeconds: 60,
  async run(context) {
    const { email } = context.payload;
    if ((await context.db.$count(members, eq(members.email, email))) === 0) return {};
    return mailLink(context, {
      email,
      minutes: LINK_MINUTES,
      subject: "Sign in to Clearlane",
      opening: "To sign in to Clearlane, open this link and press the button:",
      closing: `It works once, within ${LINK_MINUTES} minutes. If you did not ask for it, ignore this mail.`,
    });
  },
  onFailure: () => ({}),
});

function mailFirstLink(services: Services, { id, email }: Member, subject: string, news: string): Change {
  const home = joinUrl(services.config.PUBLIC_URL, "/");
  return mailLink(services, {
    email,
    memberId: id,
    minutes: INVITATION_HOURS * 60,
    subject,
    opening: `${news} To sign in, open this link and press the button:`,
    closing: `It works once, within ${INVITATION_HOURS} hours. After that, ask for a new link at ${home}`,
  });
}

export function mailInvitation(services: Services, member: Member, inviter: string | undefined): Change {
  const news = `${inviter ? `${inviter} has added you` : "You have been added"} to a Clearlane account.`;
  return mailFirstLink(services, member, "Your invitation to Clearlane", news);
}

export function mailWelcome(services: Services, owner: Member): Change {
  return mailFirstLink(services, owner, "Your Clearlane account", "Your Clearlane account is ready.");
}
