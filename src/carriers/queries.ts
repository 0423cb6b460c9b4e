import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Database, Statement } from "../platform/db/client.ts";
import { mustChange } from "../platform/db/sql.ts";
import { AppError, found } from "../values/errors.ts";
import type { Evidence } from "./evidence/schemas.ts";
import { DEFAULT_POLICY, type Policy } from "./policy/policy.ts";
import { type Screen, screeningPolicies, screens } from "./tables.ts";

export type FinishedScreen = Screen & { evidence: Evidence };

export function selectPolicy(db: Database, accountId: string) {
  return db.select().from(screeningPolicies).where(eq(screeningPolicies.accountId, accountId));
}

/** Settings from a later release than the account's last edit take their defaults. */
export function policyOf(stored: { policy: Policy } | undefined): Policy {
  return { ...DEFAULT_POLICY, ...stored?.policy };
}

function isScreen(accountId: string, id: string): SQL | undefined {
  return and(eq(screens.accountId, accountId), eq(screens.id, id));
}

export function selectScreen(db: Database, accountId: string, id: string) {
  return db.select().from(screens).where(isScreen(accountId, id));
}

export async function findFinishedScreen(db: Database, accountId: string, id: string): Promise<FinishedScreen> {
  const screen = found(await selectScreen(db, accountId, id), "Screen");
  if (screen.evidence) return { ...screen, evidence: screen.evidence };
  throw new AppError(409, "SCREEN_NOT_COMPLETED", `This screen has no result: its status is ${screen.status}.`);
}

/** Stores what became of a screen, provided that nothing else has changed it since it was loaded. */
export function replaceScreen(db: Database, loaded: Screen, next: Screen): Statement {
  const { status, evidence, error, mcNumber, dotNumber, riskLevel, screenedAt } = next;
  const unchanged = sql`${screens.evidence} ->> 'evidence_hash' is not distinct from ${loaded.evidence?.evidence_hash ?? null}`;
  const write = db
    .update(screens)
    .set({ status, evidence, error, mcNumber, dotNumber, riskLevel, screenedAt })
    .where(and(isScreen(loaded.accountId, loaded.id), unchanged));
  return mustChange(db, "screen", write);
}
