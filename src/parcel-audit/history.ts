import { z } from "@hono/zod-openapi";
import { and, eq } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import type { DomainEvent, EventType } from "../platform/events/event.ts";
import { events } from "../platform/events/tables.ts";
import { timestamp } from "../values/fields.ts";

/** Who made a change: the id of an API key, or the audit itself. */
export type Actor = string;

export const AUDITOR: Actor = "audit";

/** The audit entry of one change. It is an event, so it is committed with the change and reaches webhooks. */
export function entry(
  type: EventType,
  subjectId: string,
  change: { actor: Actor; from: string | null; to: string },
  details: Record<string, unknown>,
): DomainEvent {
  return { type, subjectId, payload: { ...change, ...details } };
}

export const history = z.array(
  z
    .looseObject({ type: z.string(), at: timestamp, actor: z.string(), from: z.string().nullable(), to: z.string() })
    .openapi("ShipAuditEntry"),
);

export function selectHistory(db: Database, accountId: string, subjectId: string) {
  return db
    .select()
    .from(events)
    .where(and(eq(events.accountId, accountId), eq(events.subjectId, subjectId.toLowerCase())))
    .orderBy(events.seq);
}

export function presentHistory(rows: (typeof events.$inferSelect)[]): z.output<typeof history> {
  return history.parse(rows.map(({ type, createdAt, payload }) => ({ type, at: createdAt.toISOString(), ...payload })));
}
