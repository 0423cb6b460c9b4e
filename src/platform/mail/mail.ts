import { TaskFailure } from "../outbox/task.ts";

export interface Attachment {
  filename: string;
  contentType: string;
  /** The stored bytes are sent, so that a retry is the same mail. */
  key: string;
  sizeBytes: number;
}

export interface Mail {
  /** Derived from the row that asked for the mail. The provider sends once per key within 24 hours. */
  idempotencyKey: string;
  to: string;
  subject: string;
  text: string;
  attachments?: Attachment[];
  replyTo?: string;
  /** The provider's reports on the mail repeat these. Letters, digits, `_` and `-` only. */
  tags?: Record<string, string>;
}

/** Users' text must not start a header, or a line that seems to be ours. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
}

/**
 * - `refused`: not sent, and trying again will not help.
 * - `deferred`: not sent; try again later.
 * - `unknown`: it may have been sent, so only the same key and content may follow.
 */
export type MailOutcome = "refused" | "deferred" | "unknown";

export class MailError extends TaskFailure {
  constructor(
    readonly outcome: MailOutcome,
    message: string,
    retryAfterSeconds?: number,
  ) {
    super(message, { permanent: outcome === "refused", retryAfterSeconds });
  }
}
