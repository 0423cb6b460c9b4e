import { z } from "@hono/zod-openapi";
import { and, desc, eq, lte, type SQL, type SQLWrapper } from "drizzle-orm";
import type { Database, Statement } from "../platform/db/client.ts";
import { enveloped } from "../platform/http/enveloped.ts";
import { defineRoute } from "../platform/http/route.ts";
import { AppError, found, invalidField } from "../values/errors.ts";
import { guardUnchanged, selectLoad, selectLoadId } from "./queries.ts";
import { eligibility, givenTime, position, reference, statusChange } from "./schemas.ts";
import { eligibilityOf, LOAD_STATUSES } from "./status.ts";
import { loadPositions } from "./tables.ts";

const KEPT_POSITIONS = 100;
// A device's clock may run a little fast. Any later, and the position would hide every real one after it.
const CLOCK_SKEW_MS = 5 * 60_000;

const resource = { path: "/v1/tracking/{loadId}", tag: "Loads", params: z.object({ loadId: reference }) };

function isOnTrail(accountId: string, loadId: string | SQLWrapper): SQL | undefined {
  return and(eq(loadPositions.accountId, accountId), eq(loadPositions.loadId, loadId));
}

function trimTrail(db: Database, accountId: string, loadId: string): Statement {
  const [onTrail, { recordedAt }] = [isOnTrail(accountId, loadId), loadPositions];
  const newestFirst = db.select({ recordedAt }).from(loadPositions).where(onTrail).orderBy(desc(recordedAt));
  return db.delete(loadPositions).where(and(onTrail, lte(recordedAt, newestFirst.offset(KEPT_POSITIONS).limit(1))));
}

export const getTracking = defineRoute({
  ...resource,
  id: "getTracking",
  method: "get",
  summary: "Get a load's positions and status history",
  access: "tracking:read",
  response: enveloped(
    z.object({
      loadId: z.string(),
      externalId: z.string(),
      status: z.enum(LOAD_STATUSES),
      ...eligibility,
      lastPosition: position.nullable(),
      positions: z.array(position).openapi({ description: `The last ${KEPT_POSITIONS}, newest first.` }),
      statusHistory: z.array(statusChange),
    }),
  ),
  async handle({ db, load, account, params, requestId }) {
    const [rows, trail] = await load([
      selectLoad(db, account.id, params.loadId),
      db
        .select({ position: loadPositions.position })
        .from(loadPositions)
        .where(isOnTrail(account.id, selectLoadId(db, account.id, params.loadId)))
        .orderBy(desc(loadPositions.recordedAt))
        .limit(KEPT_POSITIONS),
    ]);
    const { load: current, lastPosition } = found(rows, "Load");
    const { id, externalId, status, statusHistory } = current;
    const positions = trail.map((row) => row.position);
    const data = { loadId: id, externalId, status, ...eligibilityOf(status), lastPosition, positions, statusHistory };
    return { body: { data, requestId } };
  },
});

export const reportPosition = defineRoute({
  ...resource,
  id: "reportPosition",
  method: "post",
  summary: "Report where a load is",
  description: "Positions may arrive in any order. A second one with the same recordedAt replaces the first.",
  access: "tracking:write",
  body: z.object({
    latitude: z.number().min(-90).max(90),
    longitude: z.number().min(-180).max(180),
    speedKph: z.number().min(0).max(300).nullish(),
    heading: z.number().min(0).max(360).nullish(),
    recordedAt: givenTime.optional(),
  }),
  example: { latitude: 49.002, longitude: -122.735, speedKph: 12 },
  statuses: [201],
  response: enveloped(position),
  async handle({ db, account, params, body, requestId }) {
    const { load } = found(await selectLoad(db, account.id, params.loadId), "Load");
    const { eligibleForTracking, eligibilityReason } = eligibilityOf(load.status);
    if (!eligibleForTracking) {
      throw new AppError(409, "CONFLICT", `A load that is ${load.status} is not tracked.`, {
        details: { eligibilityReason },
      });
    }
    const { latitude, longitude, speedKph = null, heading = null, recordedAt = Date.now() } = body;
    if (recordedAt > Date.now() + CLOCK_SKEW_MS) throw invalidField("recordedAt", "This time is in the future.");
    const data = { latitude, longitude, speedKph, heading, recordedAt };
    const write = db
      .insert(loadPositions)
      .values({ accountId: account.id, loadId: load.id, recordedAt, position: data })
      .onConflictDoUpdate({
        target: [loadPositions.accountId, loadPositions.loadId, loadPositions.recordedAt],
        set: { position: data },
      });
    return { body: { data, requestId }, writes: [guardUnchanged(db, load), write, trimTrail(db, account.id, load.id)] };
  },
});
