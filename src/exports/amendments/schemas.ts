import { z } from "@hono/zod-openapi";
import { text, timestamp } from "../../values/fields.ts";
import { entry } from "../schemas.ts";

export const reason = text(500).openapi({ description: "The broker and the warehouse read it." });

export const brokerHasNoMail = z.boolean().optional().openapi({
  description: "For a FAILED export whose mail may have gone out: the broker says that it did not arrive.",
});

export const revisionChange = z
  .object({
    kind: z.enum(["order_removed", "order_added", "order_changed", "product_changed", "shipment_changed", "totals"]),
    orderId: z.string().optional(),
    productId: z.string().optional(),
    message: z.string().openapi({ example: "Order 1001 (USD 220.00) is removed." }),
  })
  .openapi("RevisionChange");

const amendment = z
  .object({
    reason: z.string(),
    since: z.int().openapi({ description: "The revision that its changes are counted from: the broker's last." }),
    createdAt: timestamp,
  })
  .openapi("Amendment");

const voiding = z.object({ reason: z.string(), voidedAt: timestamp }).openapi("Voiding");

/** What inspect says of an export's life after its first mail. */
export const revisionFields = z.object({
  revision: z.int().openapi({ description: "1 until it is amended. The plan, artifacts and mails are the latest's." }),
  amendment: z.union([amendment, z.null()]).openapi({ description: "What made the latest revision." }),
  voided: z.union([voiding, z.null()]),
  entry: z.union([entry, z.null()]).openapi({ description: "What the broker has reported. Null until a report." }),
});

export type RevisionChange = z.output<typeof revisionChange>;
export type Amendment = z.output<typeof amendment>;
export type Voiding = z.output<typeof voiding>;
