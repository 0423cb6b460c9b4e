import { z } from "zod";
import { type OutsideReply, parseJsonOrNull } from "../../platform/outside.ts";
import { type Session, unauthorized } from "../platform.ts";

const granted = z.object({ access_token: z.string().regex(/^[!-~]+$/), expires_in: z.number().default(86_399) });

/** By the code that Shopify's answer holds, whether that is JSON or a page. */
const REFUSALS = {
  shop_not_permitted:
    "The app and the store belong to different Shopify organizations (shop_not_permitted). Make the app in the Dev Dashboard of the store's own organization.",
  app_not_installed:
    "The app is not installed on this store (app_not_installed). Install it from Shopify's Dev Dashboard.",
};

export const WHERE_CREDENTIALS_ARE =
  "Since 2026, Shopify shows no token for a new app. Use the client ID and secret from the app's settings in its Dev Dashboard.";

/** The token of a client credentials grant. Undefined if the answer is neither a token nor a refusal. */
export function readGrant({ status, text }: OutsideReply): Session | undefined {
  const grant = granted.safeParse(parseJsonOrNull(text)).data;
  if (status === 200 && grant) return { token: grant.access_token, expiresAt: Date.now() + grant.expires_in * 1000 };
  const [, known] = Object.entries(REFUSALS).find(([code]) => text.includes(code)) ?? [];
  if (known) throw unauthorized(known);
  if (status !== 400 && status !== 401) return undefined;
  throw unauthorized(
    "Shopify does not accept this client ID and secret. Copy them again from the app's settings in its Dev Dashboard.",
  );
}
