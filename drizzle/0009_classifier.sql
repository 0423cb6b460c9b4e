ALTER TABLE "classification_reviews" ALTER COLUMN "origin_country" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "approved_codes" ADD COLUMN "guess_confidence" double precision;