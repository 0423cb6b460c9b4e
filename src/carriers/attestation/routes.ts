import { z } from "@hono/zod-openapi";
import { eq } from "drizzle-orm";
import { accounts } from "../../platform/auth/tables.ts";
import { commit } from "../../platform/commit.ts";
import { readForm } from "../../platform/http/form.ts";
import { defineRoute, originOf } from "../../platform/http/route.ts";
import type { Services } from "../../platform/services.ts";
import { readToken, signToken } from "../../platform/signed-token.ts";
import { idParams, timestamp } from "../../values/fields.ts";
import { DAY_MS } from "../../values/time.ts";
import { type FinishedScreen, findFinishedScreen, replaceScreen, selectScreen } from "../queries.ts";
import { attest, awaitsAttestation, requestAttestation } from "../review.ts";
import { screenEvent, withEvidence } from "../screen.ts";
import { attestationOf, faultsOf, formPage, notice } from "./form.ts";

const PURPOSE = "carrier attestation";
const LINK_LIFE_MS = 7 * DAY_MS;

export const createAttestationLink = defineRoute({
  id: "createAttestationLink",
  method: "post",
  path: "/api/v1/screen/{id}/attestation/link",
  tag: "Carrier screening",
  summary: "Get a link to the attestation form, to pass to the carrier",
  description:
    "On the form, the carrier answers questions about the risks that the screen found, and signs. Whoever holds the link can sign, once, within 7 days.",
  access: "screen:write",
  params: idParams,
  statuses: [201],
  secretResponse: true,
  response: z.object({ url: z.string(), expires_at: timestamp }),
  async handle({ db, config, account, key, params, request }) {
    const loaded = await findFinishedScreen(db, account.id, params.id);
    const now = new Date();
    const expiry = new Date(now.getTime() + LINK_LIFE_MS);
    const evidence = requestAttestation(loaded.evidence, key.id, now.toISOString(), expiry.toISOString());
    const token = await signToken(config, PURPOSE, { account: account.id, screen: loaded.id }, expiry);
    return {
      body: { url: `${originOf(request)}/links/attestation/${token}`, expires_at: expiry.toISOString() },
      writes: [replaceScreen(db, loaded, withEvidence(loaded, evidence))],
    };
  },
});

/** The screen that a link leads to and who asks, or the page that says why there is nothing to sign. */
async function follow(
  { db, load, config }: Services,
  token: string,
  closedStatus: number,
): Promise<{ screen: FinishedScreen; requester: string } | Response> {
  const unknown = (): Response =>
    notice("Link not valid", "Check that the whole link was copied, or ask for a new one.", 404);
  const claims = await readToken<{ account: string; screen: string }>(config, PURPOSE, token);
  if (claims === "expired") return notice("Link expired", "Ask the shipper for a new link.", 410);
  if (claims === "invalid") return unknown();
  const [[screen], [account]] = await load([
    selectScreen(db, claims.account, claims.screen),
    db
      .select({ name: accounts.name, accessLevel: accounts.accessLevel })
      .from(accounts)
      .where(eq(accounts.id, claims.account)),
  ]);
  if (!screen?.evidence || !account) return unknown();
  if (account.accessLevel === "disabled") return notice("Link ended", "This request is no longer open.", 410);
  const { evidence } = screen;
  if (awaitsAttestation(evidence)) return { screen: { ...screen, evidence }, requester: account.name };
  return evidence.attestation_status === "completed"
    ? notice("Already signed", `${account.name} has the answers. They cannot be changed.`, closedStatus)
    : notice("No longer needed", `${account.name} has closed this request.`, closedStatus);
}

const link = {
  path: "/links/attestation/{token}",
  tag: "Carrier screening",
  access: "public",
  params: z.object({ token: z.string().max(1000) }),
} as const;

export const showAttestationForm = defineRoute({
  ...link,
  id: "showAttestationForm",
  method: "get",
  summary: "Show a carrier its attestation form",
  downloads: ["text/html"],
  errors: [410],
  async handle(context) {
    const open = await follow(context, context.params.token, 200);
    return open instanceof Response ? open : formPage(open.requester, open.screen.evidence);
  },
});

export const submitAttestationForm = defineRoute({
  ...link,
  id: "submitAttestationForm",
  method: "post",
  summary: "Receive the answers from an attestation form",
  downloads: ["text/html"],
  errors: [409, 410, 413],
  async handle(context) {
    const open = await follow(context, context.params.token, 409);
    if (open instanceof Response) return open;
    const { screen: loaded, requester } = open;
    const { fields } = await readForm(context);
    const faults = faultsOf(loaded.evidence, fields);
    if (Object.keys(faults).length > 0) return formPage(requester, loaded.evidence, fields, faults);

    const attestation = attestationOf(loaded.evidence, fields, new Date().toISOString());
    const screen = withEvidence(loaded, attest(loaded.evidence, attestation));
    await commit(context, screen.accountId, {
      writes: [replaceScreen(context.db, loaded, screen)],
      events: [screenEvent("carrier.attestation.completed", screen)],
    });
    return notice("Thank you", `${requester} now has your signed answers.`, 200);
  },
});
