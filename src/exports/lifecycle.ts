import type { DomainEvent, EventType } from "../platform/events/event.ts";
import { AppError } from "../values/errors.ts";
import type { ExportState, PackageState } from "./schemas.ts";

const ALLOWED_FROM = {
  "re-planned": ["BATCHED"],
  executed: ["BATCHED", "FAILED"],
  cancelled: ["BATCHED", "FAILED"],
  amended: ["COMPLETED", "FAILED"],
  voided: ["COMPLETED", "FAILED"],
} satisfies Record<string, ExportState[]>;

const BEFORE_COMPLETED: Partial<Record<ExportState, string>> = {
  BATCHED: "The broker has nothing yet, so plan it again or cancel it.",
  EXECUTING: "Its mail is still going out. Try again when it is COMPLETED or FAILED.",
};

export function invalidState(currentState: ExportState, message: string, details?: Record<string, unknown>): AppError {
  return new AppError(409, "INVALID_EXPORT_STATE", message, { details: { currentState, ...details } });
}

export function requireState(state: ExportState, action: keyof typeof ALLOWED_FROM): void {
  const allowed: ExportState[] = ALLOWED_FROM[action];
  if (allowed.includes(state)) return;
  const advice = allowed.includes("COMPLETED") && BEFORE_COMPLETED[state];
  throw invalidState(state, `An export that is ${state} cannot be ${action}.${advice ? ` ${advice}` : ""}`);
}

export function exportEvent(type: EventType, exportId: string, payload?: Record<string, unknown>): DomainEvent {
  return { type, subjectId: exportId, payload: { batchId: exportId, exportId, ...payload } };
}

export function packageStateOf(state: ExportState, everyFileStored: boolean): PackageState {
  if (state === "COMPLETED") return "sent_to_broker";
  if (state === "CANCELLED") return "cancelled";
  if (state === "FAILED") return "failed";
  return everyFileStored ? "generated" : "generating";
}
