import { z } from "@hono/zod-openapi";
import { eq } from "drizzle-orm";
import { hashJson } from "../../platform/crypto.ts";
import { mustChange } from "../../platform/db/sql.ts";
import { defineRoute } from "../../platform/http/route.ts";
import { invalidField } from "../../values/errors.ts";
import { policyOf, selectPolicy } from "../queries.ts";
import { ENGINE_VERSION } from "../scoring/assess.ts";
import { screeningPolicies } from "../tables.ts";
import { ORDERED_SETTINGS, type Policy, policyFields } from "./policy.ts";

const policyResponse = z
  .object({
    policy: policyFields,
    version: z.number().int().openapi({ description: "0 until the first edit." }),
    policy_version_hash: z.string(),
    scoring_engine_version: z.string(),
  })
  .openapi("ScreeningPolicy");

function present(policy: Policy, version: number): z.output<typeof policyResponse> {
  return { policy, version, policy_version_hash: hashJson(policy), scoring_engine_version: ENGINE_VERSION };
}

const resource = { path: "/api/v1/policy", tag: "Carrier screening", response: policyResponse };

export const getPolicy = defineRoute({
  ...resource,
  id: "getScreeningPolicy",
  method: "get",
  summary: "Get the screening policy",
  access: "screen:read",
  async handle({ db, account }) {
    const [stored] = await selectPolicy(db, account.id);
    return { body: present(policyOf(stored), stored?.version ?? 0) };
  },
});

export const updatePolicy = defineRoute({
  ...resource,
  id: "updateScreeningPolicy",
  method: "patch",
  summary: "Change the screening policy",
  description:
    "Settings that are left out keep their values. Earlier screens keep the policy that they were run under.",
  access: "screen:approve",
  body: policyFields.partial(),
  example: { min_liability_usd: 1_000_000, max_screen_age_days: 14 },
  async handle({ db, account, body }) {
    const [stored] = await selectPolicy(db, account.id);
    const policy = { ...policyOf(stored), ...body };
    for (const [lower, upper] of ORDERED_SETTINGS) {
      if (policy[lower] > policy[upper]) throw invalidField(lower, `It must not exceed ${upper} (${policy[upper]}).`);
    }
    const loadedVersion = stored?.version ?? 0;
    const next = { policy, version: loadedVersion + 1 };
    const write = db
      .insert(screeningPolicies)
      .values({ accountId: account.id, ...next })
      .onConflictDoUpdate({
        target: screeningPolicies.accountId,
        set: next,
        setWhere: eq(screeningPolicies.version, loadedVersion),
      });
    return { body: present(policy, next.version), writes: [mustChange(db, "screening policy", write)] };
  },
});
