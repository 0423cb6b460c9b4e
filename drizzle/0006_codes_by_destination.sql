ALTER TABLE "feed_preview_rows" ADD COLUMN "abroad" text;--> statement-breakpoint
ALTER TABLE "feed_skus" ADD COLUMN "first_row" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "screening_results" ADD COLUMN "confirmed_at" timestamp (3) with time zone;