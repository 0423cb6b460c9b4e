import { api, type Export, type Input } from "../../app/api.ts";

type PlanRequest = Input<"planExport">;
type PlanOptions = Pick<PlanRequest, "loadId" | "entryDate">;

// Inspect does not show the options of a plan, and planning again replaces them. So the browser keeps those it sent.
const itemOf = (exportId: string): string => `clearlane.plan.${exportId}`;

export function wasPlannedHere({ exportId }: Export): boolean {
  return localStorage.getItem(itemOf(exportId)) !== null;
}

export async function plan(request: PlanRequest, options: PlanOptions): Promise<string> {
  const { exportId } = await api.planExport({ ...request, ...options });
  if (!exportId) throw new Error("The plan was not stored.");
  localStorage.setItem(itemOf(exportId), JSON.stringify(options));
  return exportId;
}

export async function planAgain(accountId: string, current: Export, withoutOrderId?: string): Promise<void> {
  const { exportId, batch } = current;
  const { included_order_ids, excluded_order_ids } = current.export.plan;
  const request = {
    accountId,
    batchId: exportId,
    warehouseId: batch.warehouse_id,
    brokerId: batch.broker_id,
    destinationCountry: batch.destination_country,
    orderIds: [...included_order_ids, ...excluded_order_ids].filter((id) => id !== withoutOrderId),
  };
  await plan(request, JSON.parse(localStorage.getItem(itemOf(exportId)) ?? "{}"));
}
