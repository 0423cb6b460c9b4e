CREATE TABLE "schedule_indexes" (
	"version_id" integer PRIMARY KEY NOT NULL,
	"builder" text NOT NULL,
	"packed" text NOT NULL
);
--> statement-breakpoint
ALTER TABLE "exports" ADD COLUMN "declared_corrections" integer;--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "partly_fulfilled" boolean;--> statement-breakpoint
ALTER TABLE "stores" ADD COLUMN "shop_id" text;