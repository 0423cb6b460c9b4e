import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { jsonb, textArray } from "../../platform/db/sql.ts";
import { invalidField } from "../../values/errors.ts";
import { accountId, idempotencyKey, list, recordId } from "../../values/fields.ts";
import { type RequestSql, storedRequest } from "../plan/request.ts";
import { type ExportKey, isExport } from "../queries.ts";
import { MAX_ORDERS_PER_EXPORT, planRequest } from "../schemas.ts";
import { brokerHasNoMail, reason } from "./schemas.ts";

const options = planRequest.omit({ warehouseId: true, brokerId: true, orderIds: true, destinationCountry: true });

const orderIds = list(recordId, 0, MAX_ORDERS_PER_EXPORT).default([]);

export const amendmentBody = z.object({
  accountId: accountId.optional(),
  reason,
  addOrderIds: orderIds,
  removeOrderIds: orderIds,
  dryRun: z.boolean().default(false).openapi({ description: "Show the changes and the errors, and store nothing." }),
  planHash: z.string().max(100).optional().openapi({
    description: "A dry run's. The amendment is then refused if the data has changed since.",
  }),
  brokerHasNoMail,
  ...options.shape,
  entryDate: options.shape.entryDate.openapi({
    description: "The day whose duty rates apply. It stays, unless given.",
  }),
  idempotencyKey,
});

export type AmendmentBody = z.output<typeof amendmentBody>;

/** The stored request, with the amendment's orders and any option that it restates. */
export function amendedRequest(key: ExportKey, body: AmendmentBody): RequestSql {
  const stored = storedRequest(key);
  const restated = Object.fromEntries(Object.entries(body).filter(([name]) => name in options.shape));
  return {
    ...stored,
    orderIds: sql`array(
      select jsonb_array_elements_text(request -> 'orderIds') from exports where ${isExport(key)}
      union select unnest(${textArray(body.addOrderIds)}) except select unnest(${textArray(body.removeOrderIds)}))`,
    options: sql`(${stored.options} || ${jsonb(restated)})`,
  };
}

/** The export's orders after the amendment. An id that would change nothing is a mistake, and is refused by name. */
export function amendedOrderIds(current: string[], { addOrderIds, removeOrderIds }: AmendmentBody): string[] {
  const [held, removed] = [new Set(current), new Set(removeOrderIds)];
  for (const [at, id] of removeOrderIds.entries())
    if (!held.has(id)) throw invalidField(`removeOrderIds.${at}`, `Order ${id} is not in this export.`);
  for (const [at, id] of addOrderIds.entries())
    if (held.has(id)) throw invalidField(`addOrderIds.${at}`, `Order ${id} is already in this export.`);
  const amended = [...current.filter((id) => !removed.has(id)), ...new Set(addOrderIds)];
  if (amended.length > MAX_ORDERS_PER_EXPORT)
    throw invalidField("addOrderIds", `An export is limited to ${MAX_ORDERS_PER_EXPORT} orders.`, "too_big");
  return amended;
}
