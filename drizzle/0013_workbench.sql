CREATE TABLE "workbench_notes" (
	"account_id" text NOT NULL,
	"product_id" text NOT NULL,
	"answers" jsonb DEFAULT '{}'::jsonb NOT NULL,
	"written_description" text,
	CONSTRAINT "workbench_notes_account_id_product_id_pk" PRIMARY KEY("account_id","product_id")
);
--> statement-breakpoint
ALTER TABLE "workbench_notes" ADD CONSTRAINT "workbench_notes_product" FOREIGN KEY ("account_id","product_id") REFERENCES "public"."products"("account_id","id") ON DELETE cascade ON UPDATE no action;