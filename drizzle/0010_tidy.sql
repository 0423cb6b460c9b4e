ALTER TABLE "orders" ADD COLUMN "partly_fulfilled" boolean;--> statement-breakpoint
ALTER TABLE "stores" ADD COLUMN "shop_id" text;