import type { Config } from "../../platform/config.ts";
import { joinUrl } from "../../platform/outside.ts";
import { type Letter, paragraphs } from "../letters.ts";

// Anyone can start a signup for any address, so no letter repeats a word of what the applicant typed.

export interface SignupLetter extends Letter {
  purpose: "verification" | "key" | "refusal";
}

export const CODE_MINUTES = 15;
export const KEY_LINK_DAYS = 7;

export function linkTo(config: Config, signupId: string, step: "verify" | "key", token: string): string {
  return joinUrl(config.PUBLIC_URL, `/links/signup/${signupId}/${step}?token=${token}`);
}

export function verificationLetter(link: string, code: string): SignupLetter {
  return {
    purpose: "verification",
    subject: "Confirm your email for Clearlane",
    text: paragraphs(
      "To confirm this address for a new Clearlane account, open this link:",
      link,
      `Or enter this code: ${code}`,
      `Both last ${CODE_MINUTES} minutes. If you did not sign up, ignore this mail.`,
    ),
  };
}

export function keyLetter(link: string): SignupLetter {
  return {
    purpose: "key",
    subject: "Your Clearlane API key",
    text: paragraphs(
      "Your Clearlane account is ready. Get its first API key here:",
      link,
      `The page shows the key once, and the link lasts ${KEY_LINK_DAYS} days. Do not forward this mail.`,
    ),
  };
}

export function refusalLetter(reason: string): SignupLetter {
  return {
    purpose: "refusal",
    subject: "Your Clearlane signup",
    text: paragraphs("Your request for a live Clearlane account was not approved.", reason),
  };
}
