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
ALTER TABLE "entry_reports" ADD CONSTRAINT "entry_reports_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;