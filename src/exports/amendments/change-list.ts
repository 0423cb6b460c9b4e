import { writeCsv } from "../../formats/csv.ts";
import type { RevisionChange } from "./schemas.ts";

export const MAX_MAILED_CHANGES = 50;

/** A document of a revision that has more changes than its mail lists. */
export const CHANGES_FILE = {
  type: "changes",
  filename: "changes.csv",
  contentType: "text/csv; charset=utf-8",
  purpose: "every change since the revision that this one replaces",
};

export function changesCsv(changes: RevisionChange[]): Iterable<string> {
  return writeCsv(
    ["kind", "change", "order_id", "product_id"],
    changes.map(({ kind, message, orderId, productId }) => [kind, message, orderId, productId]),
  );
}
