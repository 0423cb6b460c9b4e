CREATE TABLE "past_notifications" (
	"account_id" text NOT NULL,
	"export_id" text NOT NULL,
	"audience" text NOT NULL,
	"id" text NOT NULL,
	"recipient" text NOT NULL,
	"subject" text NOT NULL,
	"status" text NOT NULL,
	"round" integer DEFAULT 1 NOT NULL,
	"unconfirmed_since" timestamp (3) with time zone,
	"links_expire_at" timestamp (3) with time zone,
	"sent_at" timestamp (3) with time zone,
	"error_message" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"revision" integer DEFAULT 1 NOT NULL,
	"kind" text DEFAULT 'package' NOT NULL,
	"letter" jsonb,
	"provider_id" text,
	"delivery" text,
	"delivery_detail" text,
	CONSTRAINT "past_notifications_account_id_export_id_id_round_pk" PRIMARY KEY("account_id","export_id","id","round")
);
--> statement-breakpoint
CREATE TABLE "past_revisions" (
	"account_id" text NOT NULL,
	"export_id" text NOT NULL,
	"revision" integer NOT NULL,
	"package_id" text NOT NULL,
	"plan_hash" text NOT NULL,
	"order_count" integer NOT NULL,
	"total_cents" bigint NOT NULL,
	"amendment" jsonb,
	"changes" jsonb,
	"snapshot" text NOT NULL,
	"files" jsonb NOT NULL,
	CONSTRAINT "past_revisions_account_id_export_id_revision_pk" PRIMARY KEY("account_id","export_id","revision"),
	CONSTRAINT "past_revisions_package" UNIQUE("account_id","package_id")
);
--> statement-breakpoint
CREATE TABLE "withdrawn_orders" (
	"account_id" text NOT NULL,
	"export_id" text NOT NULL,
	"order_id" text NOT NULL,
	CONSTRAINT "withdrawn_orders_account_id_export_id_order_id_pk" PRIMARY KEY("account_id","export_id","order_id")
);
--> statement-breakpoint
ALTER TABLE "exports" ADD COLUMN "revision" integer DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE "exports" ADD COLUMN "amendment" jsonb;--> statement-breakpoint
ALTER TABLE "exports" ADD COLUMN "voided" jsonb;--> statement-breakpoint
ALTER TABLE "exports" ADD COLUMN "entry" jsonb;--> statement-breakpoint
ALTER TABLE "notifications" ADD COLUMN "revision" integer DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE "notifications" ADD COLUMN "kind" text DEFAULT 'package' NOT NULL;--> statement-breakpoint
ALTER TABLE "notifications" ADD COLUMN "letter" jsonb;--> statement-breakpoint
ALTER TABLE "notifications" ADD COLUMN "provider_id" text;--> statement-breakpoint
ALTER TABLE "notifications" ADD COLUMN "delivery" text;--> statement-breakpoint
ALTER TABLE "notifications" ADD COLUMN "delivery_detail" text;--> statement-breakpoint
ALTER TABLE "export_snapshots" ADD COLUMN "changes" jsonb;--> statement-breakpoint
ALTER TABLE "past_notifications" ADD CONSTRAINT "past_notifications_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "past_revisions" ADD CONSTRAINT "past_revisions_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "withdrawn_orders" ADD CONSTRAINT "withdrawn_orders_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "past_notifications_provider" ON "past_notifications" USING btree ("provider_id") WHERE provider_id is not null;--> statement-breakpoint
CREATE INDEX "withdrawn_orders_order" ON "withdrawn_orders" USING btree ("account_id","order_id");--> statement-breakpoint
CREATE INDEX "notifications_provider" ON "notifications" USING btree ("provider_id") WHERE provider_id is not null;