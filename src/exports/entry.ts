import type { Change } from "../platform/commit.ts";
import type { Database } from "../platform/db/client.ts";
import type { DomainEvent } from "../platform/events/event.ts";
import { exportEvent } from "./lifecycle.ts";
import { type Standing, updateExport } from "./queries.ts";
import type { Entry } from "./schemas.ts";

/** Sets what inspect shows of the entry, and adds `event` to the timeline. It aborts if the export has changed. */
export function recordEntry(
  db: Database,
  loaded: Standing,
  entry: Entry,
  event: Pick<DomainEvent, "type" | "payload">,
): Change {
  return {
    writes: [updateExport(db, loaded, { entry })],
    events: [exportEvent(event.type, loaded.id, event.payload)],
  };
}

function wasReported(entry: Entry | null, statuses: Entry["status"][]): boolean {
  return entry?.history.some(({ status }) => statuses.includes(status)) ?? false;
}

export function wasFiled(entry: Entry | null): boolean {
  return wasReported(entry, ["filed", "held", "released", "refused", "liquidated"]);
}

export function hasCrossed(entry: Entry | null): boolean {
  return wasReported(entry, ["released", "liquidated"]);
}
