CREATE TABLE "catalog_corrections" (
	"account_id" text PRIMARY KEY NOT NULL,
	"count" integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE "column_mappings" (
	"account_id" text NOT NULL,
	"kind" text NOT NULL,
	"name" text NOT NULL,
	"columns" jsonb NOT NULL,
	CONSTRAINT "column_mappings_account_id_kind_name_pk" PRIMARY KEY("account_id","kind","name")
);
--> statement-breakpoint
CREATE TABLE "bank_rates" (
	"currency" text PRIMARY KEY NOT NULL,
	"rate" double precision,
	"observed_on" date,
	"ask_again_at" timestamp (3) with time zone NOT NULL,
	"failures" integer DEFAULT 0 NOT NULL
);
--> statement-breakpoint
ALTER TABLE "exports" ADD COLUMN "declared_products" jsonb;--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "store_id" text;--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "ordered_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "sale" jsonb;--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "status" text DEFAULT 'open' NOT NULL;--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "status_reason" text;--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "source_id" text;--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "store_verdict" text;--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "discrepancy" jsonb;--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "version" integer DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE "catalog_corrections" ADD CONSTRAINT "catalog_corrections_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "column_mappings" ADD CONSTRAINT "column_mappings_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "products_group" ON "products" USING btree ("account_id",(details ->> 'group')) WHERE details ->> 'group' is not null;--> statement-breakpoint
CREATE INDEX "orders_by_date" ON "orders" USING btree ("account_id",coalesce(ordered_at, created_at),"seq");--> statement-breakpoint
CREATE INDEX "orders_of_stores" ON "orders" USING btree ("account_id","external_id") WHERE store_id is not null;--> statement-breakpoint
CREATE INDEX "orders_changed" ON "orders" USING btree ("account_id","export_id") WHERE discrepancy is not null;