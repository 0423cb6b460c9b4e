import type { SQL } from "drizzle-orm";

export interface DomainEvent {
  type: string;
  subjectId: string;
  payload: Record<string, unknown>;
}

export interface StoredEvent extends DomainEvent {
  id: string;
  accountId: string;
  createdAt: Date;
}

/**
 * Adds one statement to every commit that has events. It may insert outbox rows, and returns their `id` and `lane`
 * so that they are sent with the commit's own.
 */
export type EventListener = (accountId: string, events: StoredEvent[]) => SQL | undefined;
