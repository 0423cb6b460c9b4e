ALTER TABLE "exports" ADD COLUMN "refusal" jsonb;--> statement-breakpoint
ALTER TABLE "jobs" ADD COLUMN "long_result" jsonb;--> statement-breakpoint
ALTER TABLE "jobs" ADD COLUMN "key_ids" text[] DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE "api_keys" ADD COLUMN "adapter_checks" text DEFAULT 'invoices' NOT NULL;--> statement-breakpoint
ALTER TABLE "api_keys" ADD COLUMN "warehouse_id" text;--> statement-breakpoint
ALTER TABLE "api_keys" ADD COLUMN "rate_limit_per_minute" integer;