import { hashJson } from "../platform/crypto.ts";
import type { EventType } from "../platform/events/event.ts";
import { newId } from "../platform/ids.ts";
import { toCents } from "../values/money.ts";
import type { LoadChanges } from "./schemas.ts";
import { checkTransition } from "./status.ts";
import type { Load } from "./tables.ts";

export interface Revision {
  load: Load;
  /** Empty when nothing changed; `load` is then the version that was given. */
  eventTypes: Extract<EventType, `load.${string}`>[];
}

function applied(load: Load, { rate, stops, ...plain }: LoadChanges): Load {
  return {
    ...load,
    ...plain,
    ...(rate !== undefined && { rateCents: rate === null ? null : toCents(rate) }),
    ...(stops !== undefined && { stops: stops ?? [] }),
  };
}

/** A load may start in any status, because another system can hand it over midway. */
export function firstVersion(accountId: string, externalId: string, changes: LoadChanges, tick: number): Revision {
  const { status = "CREATED" } = changes;
  const blank: Load = {
    accountId,
    id: newId("load"),
    externalId,
    orderNumber: null,
    status,
    statusHistory: [{ status, at: tick }],
    rateCents: null,
    notes: null,
    customerId: null,
    carrierId: null,
    vehicleId: null,
    stops: [],
    createdAt: tick,
    updatedAt: tick,
    supersededAt: null,
  };
  return { load: applied(blank, changes), eventTypes: ["load.created"] };
}

export function nextVersion(current: Load, changes: LoadChanges, tick: number): Revision {
  const next = applied(current, changes);
  checkTransition(current.status, next.status);
  const eventTypes: Revision["eventTypes"] = [];
  if (hashJson({ ...next, status: current.status }) !== hashJson(current)) eventTypes.push("load.updated");
  if (next.status !== current.status) {
    eventTypes.push("load.status_changed");
    next.statusHistory = [...current.statusHistory, { status: next.status, at: tick }];
  }
  return { load: eventTypes.length > 0 ? { ...next, updatedAt: tick } : current, eventTypes };
}
