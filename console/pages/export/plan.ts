import { api, type Export, type Input } from "../../app/api.ts";

export async function plan(request: Input<"planExport">): Promise<string> {
  const { exportId } = await api.planExport(request);
  if (!exportId) throw new Error("The plan was not stored.");
  return exportId;
}

export async function planAgain(accountId: string, current: Export, withoutOrderId?: string): Promise<void> {
  const { included_order_ids, excluded_order_ids } = current.export.plan;
  const orderIds = withoutOrderId
    ? [...included_order_ids, ...excluded_order_ids].filter((id) => id !== withoutOrderId)
    : undefined;
  await plan({ accountId, batchId: current.exportId, orderIds });
}
