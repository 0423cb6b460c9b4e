import { z } from "@hono/zod-openapi";
import { type SQL, sql } from "drizzle-orm";
import { jsonb, textArray } from "../../platform/db/sql.ts";
import { accountId, idempotencyKey } from "../../values/fields.ts";
import type { ExportKey } from "../queries.ts";
import { batchReference, MAX_ORDERS_PER_EXPORT, type PlanRequest, planRequest } from "../schemas.ts";

const PARTIES = ["warehouseId", "brokerId"] as const;

export const planBody = z
  .object({
    accountId: accountId.optional(),
    ...planRequest.partial({ warehouseId: true, brokerId: true, orderIds: true }).shape,
    allOpenOrders: z
      .boolean()
      .optional()
      .openapi({ description: "In place of orderIds: every open order that is not exported." }),
    batchId: batchReference.nullish().openapi({
      description:
        "A BATCHED export to plan again. With a warehouse, a broker and orders, the request replaces the stored one. Otherwise the stored one fills in what it leaves out.",
    }),
    dryRun: z.boolean().default(false).openapi({ description: "Answer without storing anything." }),
    idempotencyKey,
  })
  .superRefine((body, context) => {
    if (body.batchId) return;
    for (const name of ["accountId", ...PARTIES, ...(body.allOpenOrders ? [] : ["orderIds" as const])] as const) {
      if (body[name] !== undefined) continue;
      const message = name === "orderIds" ? "Send orderIds, or allOpenOrders: true." : `A new plan needs its ${name}.`;
      context.addIssue({
        code: "invalid_type",
        expected: name === "orderIds" ? "array" : "string",
        path: [name],
        message,
      });
    }
  });

export type PlanOptions = Omit<PlanRequest, "orderIds">;

/** A plan's request as SQL, so that a stored request and its records are loaded in the same round trip. */
export interface RequestSql {
  /** The export that it is for, whose own PAPS number is not a used one. */
  exportId: string;
  orderIds: SQL;
  /** A jsonb object with the request's other fields. */
  options: SQL;
  /** It takes whichever orders are open. */
  allOpen?: boolean;
  /** The bytes of what else is loaded with it, which count towards its size. */
  alsoLoads?: SQL;
}

function ofStored({ accountId, id, ofWarehouse }: ExportKey, value: SQL, condition: SQL = sql`true`): SQL {
  const inReach = ofWarehouse ? sql`and e.warehouse_id = ${ofWarehouse}` : sql``;
  return sql`select ${value} from exports e where e.account_id = ${accountId} and e.id = ${id} and ${condition} ${inReach}`;
}

/** For execute. The orders are not read if the export cannot be executed. */
export function storedRequest(key: ExportKey): RequestSql {
  return {
    exportId: key.id,
    orderIds: sql`array(${ofStored(key, sql`jsonb_array_elements_text(e.request -> 'orderIds')`, sql`e.state in ('BATCHED', 'FAILED')`)})`,
    options: sql`(${ofStored(key, sql`e.request - 'orderIds'`)})`,
  };
}

function orderIdsOf(key: ExportKey, { orderIds, allOpenOrders }: z.output<typeof planBody>): SQL {
  if (orderIds) return textArray(orderIds);
  if (allOpenOrders) {
    return sql`array(select id from orders where account_id = ${key.accountId} and export_id is null and status = 'open'
      order by seq limit ${MAX_ORDERS_PER_EXPORT + 1})`;
  }
  // Those that were left out get another chance, since a hold may have been lifted.
  const planned = sql`jsonb_array_elements_text((e.plan -> 'included_order_ids') || (e.plan -> 'excluded_order_ids'))`;
  return sql`array(${ofStored(key, planned)})`;
}

/** For a plan. `options` are the body's, if it has them all, and otherwise come with the load. */
export function givenRequest(
  key: ExportKey,
  body: z.output<typeof planBody>,
  sent: unknown,
): RequestSql & { given?: PlanOptions } {
  const { accountId: _, idempotencyKey: __, batchId, dryRun, orderIds, allOpenOrders, ...options } = body;
  const selection = { exportId: key.id, orderIds: orderIdsOf(key, body), allOpen: !orderIds && allOpenOrders };
  const { warehouseId, brokerId } = options;
  if (warehouseId && brokerId && (orderIds || allOpenOrders)) {
    return { ...selection, options: jsonb(options), given: { ...options, warehouseId, brokerId } };
  }
  // The schema's default must not replace a stored value.
  const changes = Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(sent ?? {}, name)));
  return { ...selection, options: sql`(${storedRequest(key).options} || ${jsonb(changes)})` };
}
