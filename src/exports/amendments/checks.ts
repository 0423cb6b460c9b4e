import type { AppError } from "../../values/errors.ts";
import type { BrokerStanding } from "../delivery/mails.ts";
import { joinPresent } from "../documents/wording.ts";
import { invalidState, requireState } from "../lifecycle.ts";
import type { Plan } from "../plan/plan.ts";
import type { Exclusion } from "../plan/selection.ts";
import type { LazySnapshot } from "../plan/snapshot.ts";
import type { Standing } from "../queries.ts";
import type { AmendmentBody } from "./request.ts";
import type { RevisionChange } from "./schemas.ts";

const MAX_REVISIONS = 50;
const MAX_QUOTED_ERRORS = 20;

const refusal = ({ state }: Standing, reason: string, message: string, details?: object): AppError =>
  invalidState(state, message, { reason, ...details });

/** The revision that the broker has, from which the changes are counted. */
export function requireAmendable(batch: Standing, broker: BrokerStanding | null, body: AmendmentBody): number {
  requireState(batch.state, "amended");
  const held = broker?.heldRevision ?? null;
  if (broker?.mail.unconfirmedSince && held !== batch.revision && !body.brokerHasNoMail) {
    const message = `The mail of revision ${batch.revision} may have reached the broker. Execute the export again, which sends it at most once, and then amend. If the broker says that it did not arrive, send brokerHasNoMail: true.`;
    throw refusal(batch, "BROKER_MAIL_UNCONFIRMED", message);
  }
  if (held === null) {
    const message =
      "No mail of this export has reached the broker, so there is nothing to correct. Execute it again, or cancel it and plan its orders anew.";
    throw refusal(batch, "BROKER_HAS_NO_PACKAGE", message);
  }
  if (batch.revision >= MAX_REVISIONS)
    throw refusal(
      batch,
      "TOO_MANY_REVISIONS",
      `An export is limited to ${MAX_REVISIONS} revisions. Void it, and plan its orders anew.`,
    );
  return held;
}

/** A plan leaves such an order out. Here the user has named it, and would load a parcel that is not declared. */
export function requireAdded(batch: Standing, { summary }: Plan, { addOrderIds }: AmendmentBody): void {
  const added = new Set(addOrderIds);
  const refused = summary.excluded_orders.filter(({ order_id }) => added.has(order_id));
  const [first] = refused;
  if (!first) return;
  const orderIds = refused.filter(({ reason }) => reason === first.reason).map(({ order_id }) => order_id);
  throw refusal(batch, first.reason, `${first.message} It cannot be added.`, { orderIds });
}

/** What stops a real amendment, and what a dry run shows without an error. */
export function requireSendable(
  batch: Standing,
  since: number,
  { summary }: Plan,
  changes: RevisionChange[],
  body: AmendmentBody,
): void {
  if (summary.included_order_ids.length === 0)
    throw refusal(batch, "NO_ORDERS_LEFT", "The amendment would leave no order. Void the export instead.");
  const errors = summary.validationMessages.filter(({ severity }) => severity === "error");
  if (errors.length > 0) {
    const message = `The amended export would be BLOCKED. ${errors[0]?.message}`;
    throw refusal(batch, "BLOCKED", message, { validationMessages: errors.slice(0, MAX_QUOTED_ERRORS) });
  }
  if (body.planHash && body.planHash !== summary.planHash)
    throw refusal(batch, "PLAN_STALE", "The export's data changed after the dry run. Look at the changes again.");
  // After a revision that was never sent, going back to what the broker has is a way out of FAILED.
  if (changes.length === 0 && since === batch.revision) {
    const message = `Nothing differs from revision ${since}. Correct the order or the product first, or name an order to add or remove.`;
    throw refusal(batch, "NOTHING_TO_AMEND", message);
  }
}

const CAUSES: Record<Exclusion["reason"], string> = {
  ORDER_CANCELLED: "it is cancelled",
  ORDER_ON_HOLD: "it is on hold",
  NOTHING_TO_SHIP: "it has nothing left to ship",
  DESTINATION_MISMATCH: "it is now bound for another country",
  OUTSIDE_CUSTOMS_TERRITORY: "it is now bound for a place outside the US customs territory",
  ORDER_ALREADY_EXPORTED: "another export has it",
};

/** By order id: why an order leaves that the user did not name. */
export function causesOf({ summary }: Plan): Map<string, string> {
  return new Map(summary.excluded_orders.map(({ order_id, reason }) => [order_id, CAUSES[reason]]));
}

/** Figures that were stated for the whole load do not follow its parcels. */
export function carriedOver(before: LazySnapshot, after: LazySnapshot, changes: RevisionChange[]): string[] {
  if (!changes.some(({ kind }) => kind === "order_added" || kind === "order_removed")) return [];
  const isKept = (name: "grossWeightKg" | "charges"): boolean =>
    JSON.stringify(before.terms[name]) === JSON.stringify(after.terms[name]);
  const { grossWeightKg, charges } = after.terms;
  const kept = joinPresent(
    [
      grossWeightKg ? isKept("grossWeightKg") && `the gross weight (${grossWeightKg} kg)` : false,
      Boolean(charges?.length) && isKept("charges") && "the charges",
    ],
    " and ",
  );
  return kept
    ? [`The parcels have changed, but the documents repeat ${kept} as first stated. Restate what is no longer right.`]
    : [];
}
