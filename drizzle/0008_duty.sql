CREATE TABLE "ended_codes" (
	"code" text PRIMARY KEY NOT NULL,
	"successors" text[] NOT NULL
);
--> statement-breakpoint
ALTER TABLE "exports" ADD COLUMN "tariff_edition" integer;--> statement-breakpoint
ALTER TABLE "exports" ADD COLUMN "rated_on" date;--> statement-breakpoint
ALTER TABLE "reference_versions" ADD COLUMN "last_change" date;--> statement-breakpoint
ALTER TABLE "reference_versions" ADD COLUMN "first_id" integer;--> statement-breakpoint
ALTER TABLE "tariff_listings" ADD COLUMN "note" text;