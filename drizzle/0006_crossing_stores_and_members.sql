CREATE TABLE "members" (
	"id" text PRIMARY KEY NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "members_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"account_id" text NOT NULL,
	"email" text NOT NULL,
	"role" text NOT NULL,
	"last_sign_in_at" timestamp (3) with time zone,
	"mail_failure" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "members_address" UNIQUE("account_id","email")
);
--> statement-breakpoint
CREATE TABLE "sign_in_links" (
	"token_hash" text PRIMARY KEY NOT NULL,
	"email" text NOT NULL,
	"member_id" text,
	"expires_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "entry_reports" (
	"account_id" text NOT NULL,
	"export_id" text NOT NULL,
	"number" integer NOT NULL,
	"revision" integer NOT NULL,
	"source" text NOT NULL,
	"status" text NOT NULL,
	"entry_number" text,
	"note" text,
	"duty_cents" bigint,
	"fees_cents" bigint,
	"lines" jsonb,
	"fingerprint" text NOT NULL,
	"repeated" boolean NOT NULL,
	"occurred_at" timestamp (3) with time zone NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "entry_reports_account_id_export_id_number_pk" PRIMARY KEY("account_id","export_id","number")
);
--> statement-breakpoint
CREATE TABLE "paps_uses" (
	"account_id" text NOT NULL,
	"paps" text NOT NULL,
	"export_id" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "paps_uses_account_id_paps_pk" PRIMARY KEY("account_id","paps")
);
--> statement-breakpoint
CREATE TABLE "omitted_messages" (
	"account_id" text NOT NULL,
	"export_id" text NOT NULL,
	"plan_hash" text NOT NULL,
	"messages" jsonb NOT NULL,
	CONSTRAINT "omitted_messages_account_id_export_id_pk" PRIMARY KEY("account_id","export_id")
);
--> statement-breakpoint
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
CREATE TABLE "quota_uses" (
	"account_id" text NOT NULL,
	"kind" text NOT NULL,
	"ref" text NOT NULL,
	"day" date NOT NULL,
	"amount" integer NOT NULL,
	CONSTRAINT "quota_uses_account_id_kind_ref_pk" PRIMARY KEY("account_id","kind","ref")
);
--> statement-breakpoint
CREATE TABLE "store_hints" (
	"account_id" text NOT NULL,
	"store_id" text NOT NULL,
	"kind" text NOT NULL,
	"ref" text NOT NULL,
	"times" integer DEFAULT 1 NOT NULL,
	CONSTRAINT "store_hints_account_id_store_id_kind_ref_pk" PRIMARY KEY("account_id","store_id","kind","ref")
);
--> statement-breakpoint
CREATE TABLE "store_problems" (
	"account_id" text NOT NULL,
	"store_id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "store_problems_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"kind" text NOT NULL,
	"ref" text NOT NULL,
	"key" text NOT NULL,
	"severity" text NOT NULL,
	"reason" text NOT NULL,
	"message" text NOT NULL,
	"seen_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "store_problems_account_id_store_id_seq_pk" PRIMARY KEY("account_id","store_id","seq")
);
--> statement-breakpoint
CREATE TABLE "store_variants" (
	"account_id" text NOT NULL,
	"store_id" text NOT NULL,
	"variant_id" text NOT NULL,
	"store_sku" text NOT NULL,
	"sku" text NOT NULL,
	"former_skus" jsonb NOT NULL,
	"taken" jsonb NOT NULL,
	CONSTRAINT "store_variants_account_id_store_id_variant_id_pk" PRIMARY KEY("account_id","store_id","variant_id")
);
--> statement-breakpoint
CREATE TABLE "stores" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "stores_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"platform" text NOT NULL,
	"shop" text NOT NULL,
	"name" text NOT NULL,
	"simulated" boolean NOT NULL,
	"status" text DEFAULT 'active' NOT NULL,
	"credentials" text NOT NULL,
	"session" text,
	"hook_id" text NOT NULL,
	"has_webhooks" boolean DEFAULT false NOT NULL,
	"can_write_codes" boolean NOT NULL,
	"notices" jsonb NOT NULL,
	"orders_since" date,
	"runner" text,
	"wanted" text,
	"state" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"next_poll_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"last_job_id" text,
	"last_sync_at" timestamp (3) with time zone,
	"error" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "stores_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "stores_hook_id" UNIQUE("hook_id"),
	CONSTRAINT "stores_shop" UNIQUE("account_id","shop")
);
--> statement-breakpoint
CREATE TABLE "ports" (
	"version_id" integer NOT NULL,
	"code" text NOT NULL,
	"name" text NOT NULL,
	CONSTRAINT "ports_version_id_code_pk" PRIMARY KEY("version_id","code")
);
--> statement-breakpoint
CREATE TABLE "slow_receivers" (
	"account_id" text PRIMARY KEY NOT NULL,
	"until" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "workbench_notes" (
	"account_id" text NOT NULL,
	"product_id" text NOT NULL,
	"answers" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"written_description" text,
	CONSTRAINT "workbench_notes_account_id_product_id_pk" PRIMARY KEY("account_id","product_id")
);
--> statement-breakpoint
ALTER TABLE "signup_emails" ALTER COLUMN "signup_id" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "classification_reviews" ALTER COLUMN "origin_country" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "approved_codes" ADD COLUMN "guess_confidence" double precision;--> statement-breakpoint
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
ALTER TABLE "feed_preview_rows" ADD COLUMN "taken_unseen" boolean;--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "connection" jsonb;--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "max_keys" integer;--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "requests_per_minute" integer;--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "mails_per_day" integer;--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "model_calls_per_day" integer;--> statement-breakpoint
ALTER TABLE "accounts" ADD COLUMN "erased_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "api_keys" ADD COLUMN "bound_to" text;--> statement-breakpoint
ALTER TABLE "api_keys" ADD COLUMN "member_id" text;--> statement-breakpoint
ALTER TABLE "idempotency_records" ADD COLUMN "large_body" text;--> statement-breakpoint
ALTER TABLE "captured_emails" ADD COLUMN "reply_to" text;--> statement-breakpoint
ALTER TABLE "outbox" ADD COLUMN "reported_attempts" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "outbox" ADD COLUMN "retried_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "members" ADD CONSTRAINT "members_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sign_in_links" ADD CONSTRAINT "sign_in_links_member_id_members_id_fk" FOREIGN KEY ("member_id") REFERENCES "public"."members"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "entry_reports" ADD CONSTRAINT "entry_reports_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "paps_uses" ADD CONSTRAINT "paps_uses_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "omitted_messages" ADD CONSTRAINT "omitted_messages_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "past_notifications" ADD CONSTRAINT "past_notifications_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "past_revisions" ADD CONSTRAINT "past_revisions_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "withdrawn_orders" ADD CONSTRAINT "withdrawn_orders_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "quota_uses" ADD CONSTRAINT "quota_uses_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "store_hints" ADD CONSTRAINT "store_hints_store" FOREIGN KEY ("account_id","store_id") REFERENCES "public"."stores"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "store_problems" ADD CONSTRAINT "store_problems_store" FOREIGN KEY ("account_id","store_id") REFERENCES "public"."stores"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "store_variants" ADD CONSTRAINT "store_variants_store" FOREIGN KEY ("account_id","store_id") REFERENCES "public"."stores"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stores" ADD CONSTRAINT "stores_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "slow_receivers" ADD CONSTRAINT "slow_receivers_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "workbench_notes" ADD CONSTRAINT "workbench_notes_product" FOREIGN KEY ("account_id","product_id") REFERENCES "public"."products"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "members_email" ON "members" USING btree ("email");--> statement-breakpoint
CREATE INDEX "sign_in_links_member" ON "sign_in_links" USING btree ("member_id");--> statement-breakpoint
CREATE INDEX "past_notifications_provider" ON "past_notifications" USING btree ("provider_id") WHERE provider_id is not null;--> statement-breakpoint
CREATE INDEX "withdrawn_orders_order" ON "withdrawn_orders" USING btree ("account_id","order_id");--> statement-breakpoint
CREATE INDEX "quota_uses_day" ON "quota_uses" USING btree ("day","account_id");--> statement-breakpoint
CREATE INDEX "store_problems_record" ON "store_problems" USING btree ("account_id","store_id","kind","ref");--> statement-breakpoint
CREATE INDEX "store_variants_sku" ON "store_variants" USING btree ("account_id","store_id","sku");--> statement-breakpoint
CREATE INDEX "stores_due" ON "stores" USING btree ("next_poll_at") WHERE status = 'active' and runner is null and not simulated;--> statement-breakpoint
CREATE INDEX "notifications_provider" ON "notifications" USING btree ("provider_id") WHERE provider_id is not null;--> statement-breakpoint
CREATE INDEX "orders_connected" ON "orders" USING btree ("account_id","source_id") WHERE connection is not null;--> statement-breakpoint
CREATE INDEX "api_keys_bound" ON "api_keys" USING btree ("bound_to") WHERE bound_to is not null;--> statement-breakpoint
CREATE INDEX "api_keys_member" ON "api_keys" USING btree ("member_id") WHERE member_id is not null;--> statement-breakpoint
CREATE INDEX "outbox_dead" ON "outbox" USING btree ("created_at") WHERE finished_at is not null and last_error is not null;