import type { VNode } from "preact";
import { api, type Order, type OrderStatus } from "../../app/api.ts";
import { Action, Ask } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { count } from "../../ui/format.ts";
import { Noted } from "../../ui/layout.tsx";

const ORDERS_AT_ONCE = 1000;

const REASONS: Record<NonNullable<Order["statusReason"]>, string> = {
  cancelled: "Cancelled in the store",
  refunded: "Refunded in the store",
  voided: "The sale was not completed",
  emptied: "No line is left to ship",
  fulfilled_elsewhere: "The marketplace ships it",
  unpaid: "Not paid",
  fulfilled: "Already fulfilled",
  store_hold: "On hold in the store",
  duplicate: "Also stored under another store",
  deleted: "Deleted in the store",
};

export function Standing({ order }: { order: Order }): VNode {
  const { status, statusReason, exportId, changedAfterExport } = order;
  return (
    <Noted note={statusReason && REASONS[statusReason]}>
      {exportId && <a href={`#/exports/${exportId}`}>Exported</a>}{" "}
      {(!exportId || status !== "open") && <Badge value={status === "open" ? "waiting" : status} />}{" "}
      {changedAfterExport && <Badge value="warning" label="Changed since" />}
    </Noted>
  );
}

async function inBatches(ids: string[], send: (orderIds: string[]) => Promise<unknown>): Promise<void> {
  for (let start = 0; start < ids.length; start += ORDERS_AT_ONCE) await send(ids.slice(start, start + ORDERS_AT_ONCE));
}

interface StatusActionsProps {
  ids: string[];
  /** What they all have, if that is known. */
  status?: OrderStatus;
  exported?: boolean;
  onChanged?(): void;
  onDeleted(): void;
}

export function StatusActions({ ids, status, exported, onChanged, onDeleted }: StatusActionsProps): VNode {
  const what = count(ids.length, "order");
  const set = (status: OrderStatus) => () =>
    inBatches(ids, (orderIds) => api.bulkUpdateOrders({ orderIds, set: { status } })).then(onChanged);
  const remove = (): Promise<void> => inBatches(ids, (orderIds) => api.bulkDeleteOrders({ orderIds })).then(onDeleted);
  return (
    <>
      {status !== "open" && <Action label="Reopen" run={set("open")} done={`${what} reopened.`} />}
      {status !== "on_hold" && !exported && <Action label="Hold" run={set("on_hold")} done={`${what} put on hold.`} />}
      {status !== "cancelled" && (
        <Ask
          label="Cancel"
          title={`Cancel ${what}?`}
          submit={`Cancel ${what}`}
          run={set("cancelled")}
          done={`${what} cancelled.`}
        >
          <p>
            {exported
              ? "It has been declared already. Its export will list the change, but the broker is not told."
              : "A cancelled order stays on record and is left out of plans. You can reopen it."}
          </p>
        </Ask>
      )}
      {!exported && (
        <Ask
          label="Delete"
          title={`Delete ${what}?`}
          submit={`Delete ${what}`}
          danger
          run={remove}
          done={`${what} deleted.`}
        >
          <p>
            This cannot be undone. A later file or sync that has a deleted order adds it again; to prevent that, cancel
            it instead.
          </p>
        </Ask>
      )}
    </>
  );
}
