CREATE TABLE "paps_uses" (
	"account_id" text NOT NULL,
	"paps" text NOT NULL,
	"export_id" text NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "paps_uses_account_id_paps_pk" PRIMARY KEY("account_id","paps")
);
--> statement-breakpoint
CREATE TABLE "ports" (
	"version_id" integer NOT NULL,
	"code" text NOT NULL,
	"name" text NOT NULL,
	CONSTRAINT "ports_version_id_code_pk" PRIMARY KEY("version_id","code")
);
--> statement-breakpoint
ALTER TABLE "paps_uses" ADD CONSTRAINT "paps_uses_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;