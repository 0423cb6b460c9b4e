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
ALTER TABLE "orders" ADD COLUMN "connection" jsonb;--> statement-breakpoint
ALTER TABLE "store_hints" ADD CONSTRAINT "store_hints_store" FOREIGN KEY ("account_id","store_id") REFERENCES "public"."stores"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "store_problems" ADD CONSTRAINT "store_problems_store" FOREIGN KEY ("account_id","store_id") REFERENCES "public"."stores"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "store_variants" ADD CONSTRAINT "store_variants_store" FOREIGN KEY ("account_id","store_id") REFERENCES "public"."stores"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stores" ADD CONSTRAINT "stores_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "store_problems_record" ON "store_problems" USING btree ("account_id","store_id","kind","ref");--> statement-breakpoint
CREATE INDEX "store_variants_sku" ON "store_variants" USING btree ("account_id","store_id","sku");--> statement-breakpoint
CREATE INDEX "stores_due" ON "stores" USING btree ("next_poll_at") WHERE status = 'active' and runner is null and not simulated;--> statement-breakpoint
CREATE INDEX "orders_connected" ON "orders" USING btree ("account_id","source_id") WHERE connection is not null;