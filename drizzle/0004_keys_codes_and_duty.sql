CREATE TABLE "ended_codes" (
	"code" text PRIMARY KEY NOT NULL,
	"successors" text[] NOT NULL
);
--> statement-breakpoint
ALTER TABLE "exports" ADD COLUMN "refusal" jsonb;--> statement-breakpoint
ALTER TABLE "exports" ADD COLUMN "tariff_edition" integer;--> statement-breakpoint
ALTER TABLE "exports" ADD COLUMN "rated_on" date;--> statement-breakpoint
ALTER TABLE "feed_preview_rows" ADD COLUMN "abroad" text;--> statement-breakpoint
ALTER TABLE "feed_skus" ADD COLUMN "first_row" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "jobs" ADD COLUMN "long_result" jsonb;--> statement-breakpoint
ALTER TABLE "jobs" ADD COLUMN "key_ids" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "api_keys" ADD COLUMN "adapter_checks" text DEFAULT 'invoices' NOT NULL;--> statement-breakpoint
ALTER TABLE "api_keys" ADD COLUMN "warehouse_id" text;--> statement-breakpoint
ALTER TABLE "api_keys" ADD COLUMN "rate_limit_per_minute" integer;--> statement-breakpoint
ALTER TABLE "screening_results" ADD COLUMN "confirmed_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "reference_versions" ADD COLUMN "last_change" date;--> statement-breakpoint
ALTER TABLE "reference_versions" ADD COLUMN "first_id" integer;--> statement-breakpoint
ALTER TABLE "tariff_listings" ADD COLUMN "note" text;