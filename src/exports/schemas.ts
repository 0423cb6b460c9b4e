import { z } from "@hono/zod-openapi";
import { reference as loadReference } from "../loads/schemas.ts";
import { invoiceTerms } from "../parties/terms.ts";
import { DELIVERIES } from "../platform/mail/reports.ts";
import { clearable, country, list, recordId, text, timestamp } from "../values/fields.ts";
import { crossing } from "./crossing/schemas.ts";
import { dutyEstimate, savingsBreakdown } from "./estimate/schemas.ts";
import { messageGroup } from "./messages/groups.ts";

export const EXPORT_STATES = ["BATCHED", "EXECUTING", "COMPLETED", "FAILED", "CANCELLED"] as const;
export const READINESS_STATES = ["READY", "REVIEW_REQUIRED", "BLOCKED"] as const;
export const NOTIFICATION_STATUSES = ["queued", "sent", "failed", "cancelled"] as const;
export const ENTRY_STATUSES = ["received", "queried", "filed", "held", "released", "refused", "liquidated"] as const;

export const MAX_ORDERS_PER_EXPORT = 10_000;
export const MAX_LINES_PER_EXPORT = 50_000;

export const exportState = z.enum(EXPORT_STATES).openapi("ExportState");
export const readinessState = z.enum(READINESS_STATES).openapi("ReadinessState");
export const packageState = z.enum(["generating", "generated", "sent_to_broker", "failed", "cancelled"]);

// A refinement, since the document may not show a tighter bound than it did. No id was ever this short.
export const batchReference = recordId.superRefine((id, context) => {
  const message = "String must contain at least 3 character(s)";
  if (id.length > 0 && id.length < 3) context.addIssue({ code: "too_small", origin: "string", minimum: 3, message });
});

export const shipmentTerms = invoiceTerms.extend({
  dateOfSale: clearable(text(100)).openapi({ description: "A date or a range.", example: "2026-12-14 to 2026-12-17" }),
  grossWeightKg: clearable(z.number().positive().max(1_000_000)),
});

export const planRequest = z.object({
  warehouseId: recordId,
  brokerId: recordId,
  orderIds: list(recordId, 1, MAX_ORDERS_PER_EXPORT),
  destinationCountry: country.default("US"),
  loadId: clearable(loadReference).openapi({
    description: "The id or externalId of the load that will carry the orders.",
  }),
  entryDate: clearable(z.iso.date()).openapi({
    description: "The day whose duty rates apply. The default is today.",
    example: "2026-12-18",
  }),
  crossing: clearable(crossing),
  ...shipmentTerms.shape,
});

export const validationMessage = z
  .object({
    code: z.string().openapi({ example: "MISSING_HS_CODE" }),
    message: z.string().openapi({ description: "What is wrong and how to fix it." }),
    severity: z.enum(["error", "warning", "info"]),
    field: z.string().openapi({
      description: "orders[n] is the nth of included_order_ids.",
      example: "orders[0].items[0].product.hsCode",
    }),
    product_id: z.string().nullable(),
    order_id: z.string().nullable().openapi({ description: "The first order that it affects." }),
    order_count: z.int().openapi({ description: "How many orders it affects." }),
    details: z.record(z.string(), z.unknown()).optional(),
  })
  .openapi("ValidationMessage");

/** What a plan concluded. It is stored with the export as it was answered. */
export const planSummary = z.object({
  planHash: z.string().openapi({ description: "Equal hashes mean equal documents, exclusions and readiness." }),
  readinessState,
  complianceScore: z.int().min(0).max(100),
  validationMessages: z.array(validationMessage),
  omitted_message_count: z.int().openapi({ description: "Messages past the first 1,000, which list errors first." }),
  messageGroups: z.array(messageGroup).optional().openapi({ description: "All of the messages, counted by kind." }),
  included_order_ids: z.array(z.string()),
  excluded_order_ids: z.array(z.string()),
  excluded_orders: z.array(
    z.object({
      order_id: z.string(),
      reason: z.enum([
        "DESTINATION_MISMATCH",
        "ORDER_ALREADY_EXPORTED",
        "ORDER_CANCELLED",
        "ORDER_ON_HOLD",
        "OUTSIDE_CUSTOMS_TERRITORY",
        "NOTHING_TO_SHIP",
      ]),
      message: z.string(),
    }),
  ),
  flags: z.array(z.string()),
  missing_data: z.array(z.string()).openapi({ description: "The fields that some product or order lacks." }),
  totals: z.object({ order_count: z.int(), line_count: z.int(), total_value_usd: z.number() }),
  recommended_strategy: z.string(),
  duty_estimate: z
    .union([dutyEstimate, z.null()])
    .openapi({ description: "Null for a destination without rules, or no orders." }),
  estimated_import_savings_usd: z
    .number()
    .openapi({ description: "Against one entry per parcel without USMCA claims. Brokers' fees are not counted." }),
  savings_breakdown: savingsBreakdown.nullable(),
  next_recommended_action: z.enum([
    "execute",
    "review_flags_then_execute",
    "fix_errors_then_replan",
    "cancel_then_replan",
    "amend_or_void",
  ]),
});

export const refusal = z
  .object({
    reason: z.enum(["PLAN_STALE", "ORDER_ALREADY_EXPORTED", "BLOCKED", "PAPS_ALREADY_USED"]),
    message: z.string(),
    orderIds: z.array(z.string()).optional().openapi({ description: "The orders that another export took." }),
    brokerHasPackage: z.boolean().optional().openapi({ description: "If so, amend or void it, and do not cancel." }),
    refusedAt: timestamp,
  })
  .openapi("ExecuteRefusal");

export const artifactResponse = z
  .object({
    artifact_type: z.string().openapi({ example: "cci_csv" }),
    filename: z.string().openapi({ example: "commercial_customs_invoice.csv" }),
    content_type: z.string(),
    generated_at: timestamp.nullable(),
    sha256: z.string().nullable(),
    size_bytes: z.int().nullable(),
    unprintable_characters: z.array(z.string()).openapi({
      description: "Characters that a PDF's font lacks. It marks each as [U+4E2D]; the other formats have them intact.",
    }),
    download_url: z.string().nullable().openapi({ description: "Takes the API key. Null until the file is stored." }),
  })
  .openapi("Artifact");

/** What the mail provider has said of a mail. */
const mailReceipt = z.object({
  unconfirmed: z.boolean().openapi({ description: "The provider may have taken the mail without saying so." }),
  provider_id: z.string().nullable(),
  delivery: z.enum(DELIVERIES).nullable().openapi({
    description: "Null until the provider reports. Bounced, suppressed and failed mean that the mail did not arrive.",
  }),
});

export const exportMail = z.object({
  id: z.string(),
  audience: z.enum(["broker", "warehouse"]),
  status: z.enum(NOTIFICATION_STATUSES),
  recipient_email: z.string(),
  subject: z.string(),
  created_at: timestamp,
  sent_at: timestamp.nullable(),
  error_message: z.string().nullable(),
  ...mailReceipt.shape,
});

export const brokerSubmission = z
  .object({
    id: z.string(),
    submission_type: z.literal("EMAIL"),
    status: z.enum(NOTIFICATION_STATUSES),
    recipient_email: z.string(),
    subject: z.string(),
    sent_at: timestamp.nullable(),
    error_message: z.string().nullable(),
    ...mailReceipt.shape,
  })
  .openapi("BrokerSubmission");

export const entryStatus = z.enum(ENTRY_STATUSES).openapi("EntryStatus");

export const entry = z
  .object({
    status: entryStatus,
    entryNumber: z.string().nullable(),
    history: z.array(
      z.object({
        status: entryStatus,
        entryNumber: z.string().nullable(),
        note: z.string().nullable(),
        source: z.enum(["broker", "api"]),
        dutyUsd: z.number().nullable(),
        feesUsd: z.number().nullable(),
        revision: z.int(),
        reportedAt: timestamp,
      }),
    ),
  })
  .openapi("Entry");

export type ExportState = z.output<typeof exportState>;
export type PackageState = z.output<typeof packageState>;
export type ShipmentTerms = z.output<typeof shipmentTerms>;
export type PlanRequest = z.output<typeof planRequest>;
export type ValidationMessage = z.output<typeof validationMessage>;
export type PlanSummary = z.output<typeof planSummary>;
export type ExecuteRefusal = z.output<typeof refusal>;
export type ArtifactResponse = z.output<typeof artifactResponse>;
export type BrokerSubmission = z.output<typeof brokerSubmission>;
export type Entry = z.output<typeof entry>;
export type ExportMail = z.output<typeof exportMail>;
