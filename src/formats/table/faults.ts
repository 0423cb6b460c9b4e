import { AppError } from "../../values/errors.ts";
import { shorten } from "../../values/text.ts";

const MAX_QUOTED_CHARS = 60;

/** A cell's text for a message. */
export function quoted(text: string): string {
  return `"${shorten(text, MAX_QUOTED_CHARS)}"`;
}

/** One row cannot be used; the rest of the file can. `reason` is a code that the job counts by. */
export class RowError extends Error {
  constructor(
    readonly reason: string,
    message: string,
    /** The SKU, order or shipment that the row is about, if that much could be read. */
    readonly key?: string,
  ) {
    super(message);
  }
}

/** What `read` gives, or the RowError that it throws. */
export function orRowError<Value>(read: () => Value): Value | RowError {
  try {
    return read();
  } catch (error) {
    if (error instanceof RowError) return error;
    throw error;
  }
}

export function wrongFormat(what: string): AppError {
  return new AppError(415, "INVALID_FILE_FORMAT", `${what} Upload a CSV, TSV or xlsx file.`);
}

export function unreadableFile(message: string, details?: Record<string, unknown>): AppError {
  return new AppError(400, "INVALID_REQUEST", message, { field: "file", details });
}

export function fileTooLarge(message: string, limitBytes: number): AppError {
  return new AppError(413, "FILE_TOO_LARGE", message, { details: { limitBytes } });
}
