import { and, eq, isNotNull } from "drizzle-orm";
import { mintKey } from "../../platform/auth/keys.ts";
import { accounts, apiKeys } from "../../platform/auth/tables.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { found } from "../../values/errors.ts";
import { idParams } from "../../values/fields.ts";
import { requireRoom, selectKeyUse } from "../keys/cap.ts";
import { holdBond, revokeKeys } from "../keys/revoke.ts";
import { issuedSession, presentSession } from "../sign-in/sessions.ts";

const VISIT_HOURS = 12;

export const visitSandbox = defineRoute({
  id: "visitSandbox",
  method: "post",
  path: "/api/sandboxes/{id}/visits",
  tag: "Sandboxes",
  summary: "Get a short-lived key to one of this live account's sandboxes",
  description: `It has the caller's scopes and limits, lasts ${VISIT_HOURS} hours at most, and is revoked with the caller.`,
  access: "sandboxes:manage",
  params: idParams,
  statuses: [201],
  response: issuedSession,
  secretResponse: true,
  replaysToSameKeyOnly: true,
  async handle({ db, load, account, key, params }) {
    const isOwned = and(eq(accounts.id, params.id), eq(accounts.parentId, account.id));
    const [rows, use] = await load([db.select().from(accounts).where(isOwned), selectKeyUse(db, params.id, "current")]);
    const sandbox = found(rows, "Sandbox");
    const expiresAt = new Date(
      Math.min(Date.now() + VISIT_HOURS * 3_600_000, key.grant.expiresAt?.getTime() ?? Infinity),
    );
    const memberId = key.byToken ? null : key.memberId;
    const minted = mintKey(sandbox, "Visit", { ...key.grant, expiresAt }, { boundTo: key.id, memberId });
    const earlier = and(eq(apiKeys.accountId, sandbox.id), eq(apiKeys.boundTo, key.id), isNotNull(apiKeys.memberId));
    // A member's visit does not count as a key, so it replaces the last one and they cannot pile up.
    const room = memberId ? [revokeKeys(db, earlier)] : requireRoom(db, sandbox.id, "current", use);
    return {
      body: presentSession(minted, expiresAt),
      writes: [...room, ...holdBond(db, key.id), db.insert(apiKeys).values(minted.row)],
    };
  },
});
