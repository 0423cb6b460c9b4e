CREATE TABLE "omitted_messages" (
	"account_id" text NOT NULL,
	"export_id" text NOT NULL,
	"plan_hash" text NOT NULL,
	"messages" jsonb NOT NULL,
	CONSTRAINT "omitted_messages_account_id_export_id_pk" PRIMARY KEY("account_id","export_id")
);
--> statement-breakpoint
ALTER TABLE "omitted_messages" ADD CONSTRAINT "omitted_messages_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;