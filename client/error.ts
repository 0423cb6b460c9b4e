interface Envelope {
  errorCode?: string;
  code?: string;
  message?: string;
  field?: string;
  details?: Record<string, unknown>;
  error?: Envelope;
}

/** An error answer, in one shape whichever contract's envelope it came in. */
export class ClearlaneError extends Error {
  override readonly name = "ClearlaneError";
  readonly status: number;
  /** Undefined when something other than Clearlane answered, such as a proxy. */
  readonly code?: string;
  readonly field?: string;
  readonly details?: Record<string, unknown>;
  readonly requestId: string | null;
  readonly retryAfterMs?: number;

  private constructor(response: Response, { errorCode, code, message, field, details }: Envelope) {
    super(message ?? `The server answered ${response.status}.`);
    this.status = response.status;
    this.code = errorCode ?? code;
    this.field = field;
    this.details = details;
    this.requestId = response.headers.get("x-request-id");
    const retryAfter = response.headers.get("retry-after") ?? "";
    const ms = /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
    this.retryAfterMs = Number.isNaN(ms) ? undefined : Math.max(0, ms);
  }

  static async from(response: Response): Promise<ClearlaneError> {
    const body = (await response.json().catch(() => null)) as Envelope | null;
    return new ClearlaneError(response, body?.error ?? body ?? {});
  }
}
