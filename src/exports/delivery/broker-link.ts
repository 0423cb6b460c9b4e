import { and, type SQL, sql } from "drizzle-orm";
import type { Config } from "../../platform/config.ts";
import { sha256 } from "../../platform/crypto.ts";
import { joinUrl } from "../../platform/outside.ts";
import { readToken, signToken } from "../../platform/signed-token.ts";
import { DAY_MS } from "../../values/time.ts";
import { type ExportKey, isExport } from "../queries.ts";

export const BROKER_PAGE_PATH = "/links/broker";

const PURPOSE = "broker link";
// An entry liquidates after about 314 days, and can be protested for 180 more.
const LINK_DAYS = 730;
const MAILBOX_DIGITS = 16;

/** `mailbox` stands for the address to which the link was sent. */
export type BrokerClaims = Pick<ExportKey, "accountId" | "id"> & { mailbox: string };

/** The address of the broker's page. Equal arguments give equal text. */
export async function brokerLink(
  config: Config,
  { accountId, id }: ExportKey,
  mail: { recipient: string; createdAt: Date },
): Promise<string> {
  const mailbox = sha256(mail.recipient.toLowerCase()).slice(0, MAILBOX_DIGITS);
  const expiresAt = new Date(mail.createdAt.getTime() + LINK_DAYS * DAY_MS);
  const token = await signToken(config, PURPOSE, { accountId, id, mailbox }, expiresAt);
  return joinUrl(config.PUBLIC_URL, `${BROKER_PAGE_PATH}/${token}`);
}

export function readBrokerToken(config: Config, token: string): Promise<BrokerClaims | "expired" | "invalid"> {
  return readToken<BrokerClaims>(config, PURPOSE, token);
}

/** For a query on `exports`: the link's export, unless its mail has since been addressed to someone else. */
export function isLinkedExport(claims: BrokerClaims): SQL | undefined {
  const stillAddressed = sql`exists (
    select from notifications n where n.account_id = ${claims.accountId} and n.export_id = ${claims.id}
      and n.audience = 'broker'
      and starts_with(encode(sha256(convert_to(lower(n.recipient), 'UTF8')), 'hex'), ${claims.mailbox}))`;
  return and(isExport(claims), stillAddressed);
}
