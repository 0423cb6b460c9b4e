import type { DomainEvent, EventType } from "../platform/events/event.ts";
import type { AppError } from "../values/errors.ts";
import type { Evidence } from "./evidence/schemas.ts";
import type { ScreenRequest } from "./request.ts";
import type { Screen } from "./tables.ts";
import { presentScreen } from "./view.ts";

type ScreenEvent = Extract<EventType, `${"screen" | "carrier"}.${string}`>;

export function newScreen(accountId: string, apiKeyId: string, request: ScreenRequest): Screen {
  return {
    accountId,
    id: crypto.randomUUID(),
    apiKeyId,
    request,
    status: "processing",
    evidence: null,
    error: null,
    mcNumber: request.mc_number ?? null,
    dotNumber: request.dot_number ?? null,
    riskLevel: null,
    screenedAt: null,
    createdAt: new Date(),
  };
}

export function withEvidence(screen: Screen, evidence: Evidence): Screen {
  return {
    ...screen,
    evidence,
    status: evidence.human_approval.status,
    mcNumber: evidence.carrier.mc_number,
    dotNumber: evidence.carrier.dot_number,
    riskLevel: evidence.risk_assessment.risk_level,
    screenedAt: new Date(evidence.screened_at),
  };
}

export function withError(screen: Screen, { code, message }: Pick<AppError, "code" | "message">): Screen {
  return { ...screen, status: "failed", error: { code: code.toLowerCase(), message } };
}

export function screenEvent(type: ScreenEvent, screen: Screen): DomainEvent {
  return { type, subjectId: screen.id, payload: { ...presentScreen(screen), screen_id: screen.id } };
}

/** The events that tell how a screen's lookup ended. */
export function outcomeEvents(screen: Screen): DomainEvent[] {
  const types: ScreenEvent[] = [];
  if (screen.status === "failed") types.push("screen.failed");
  if (screen.riskLevel === "LOW") types.push("screen.completed");
  if (screen.riskLevel === "HIGH") types.push("screen.high_risk");
  if (screen.status === "pending") types.push("screen.pending_review");
  return types.map((type) => screenEvent(type, screen));
}
