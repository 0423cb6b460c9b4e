CREATE TABLE "billing_profiles" (
	"account_id" text PRIMARY KEY NOT NULL,
	"billing_email" text,
	"customer" jsonb NOT NULL,
	"request_key" text NOT NULL,
	"leased_until" timestamp (3) with time zone NOT NULL,
	"stripe_customer_id" text
);
--> statement-breakpoint
CREATE TABLE "signup_emails" (
	"id" text PRIMARY KEY NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "signup_emails_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"signup_id" uuid NOT NULL,
	"to" text NOT NULL,
	"subject" text NOT NULL,
	"sealed_text" text NOT NULL,
	"status" text DEFAULT 'queued' NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "signups" (
	"id" uuid PRIMARY KEY NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "signups_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"version" integer NOT NULL,
	"status" text NOT NULL,
	"application" jsonb NOT NULL,
	"code_hash" text NOT NULL,
	"magic_token_hash" text NOT NULL,
	"wrong_codes" integer NOT NULL,
	"verifications_sent" integer NOT NULL,
	"verification_last_sent_at" timestamp (3) with time zone NOT NULL,
	"verification_expires_at" timestamp (3) with time zone NOT NULL,
	"key_token_hash" text,
	"failure_reason" text,
	"account_id" text,
	"expires_at" timestamp (3) with time zone NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "screening_policies" (
	"account_id" text PRIMARY KEY NOT NULL,
	"version" integer NOT NULL,
	"policy" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "screens" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "screens_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"api_key_id" text NOT NULL,
	"request" jsonb NOT NULL,
	"evidence" jsonb,
	"error" jsonb,
	"status" text NOT NULL,
	"mc_number" text,
	"dot_number" text,
	"risk_level" text,
	"screened_at" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "screens_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "products" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "products_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"sku" text NOT NULL,
	"name" text NOT NULL,
	"details" jsonb NOT NULL,
	"hs_code" text GENERATED ALWAYS AS (details ->> 'hsCode') STORED,
	"country_of_origin" text GENERATED ALWAYS AS (details ->> 'countryOfOrigin') STORED,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "products_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "products_sku" UNIQUE("account_id","sku")
);
--> statement-breakpoint
CREATE TABLE "approved_codes" (
	"account_id" text NOT NULL,
	"product_id" text NOT NULL,
	"hs_code" text NOT NULL,
	"gists" text[] NOT NULL,
	"approved_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "approved_codes_account_id_product_id_pk" PRIMARY KEY("account_id","product_id")
);
--> statement-breakpoint
CREATE TABLE "classification_reviews" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "classification_reviews_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"status" text NOT NULL,
	"revision" integer NOT NULL,
	"sku" text NOT NULL,
	"origin_country" text NOT NULL,
	"destination_country" text,
	"product_description" text,
	"classification_artifact" jsonb NOT NULL,
	"chosen_hs_code" text,
	"warnings" text[] NOT NULL,
	"rejection_reason" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"decided_at" timestamp (3) with time zone,
	CONSTRAINT "classification_reviews_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "artifacts" (
	"account_id" text NOT NULL,
	"export_id" text NOT NULL,
	"filename" text NOT NULL,
	"type" text NOT NULL,
	"content_type" text NOT NULL,
	"position" integer NOT NULL,
	"missing_characters" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"key" text,
	"sha256" text,
	"size_bytes" integer,
	"generated_at" timestamp (3) with time zone,
	CONSTRAINT "artifacts_account_id_export_id_filename_pk" PRIMARY KEY("account_id","export_id","filename")
);
--> statement-breakpoint
CREATE TABLE "exports" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "exports_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"state" text NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"warehouse_id" text NOT NULL,
	"broker_id" text NOT NULL,
	"destination_country" text NOT NULL,
	"request" jsonb NOT NULL,
	"plan" jsonb NOT NULL,
	"plan_hash" text NOT NULL,
	"readiness_state" text NOT NULL,
	"order_count" integer NOT NULL,
	"total_cents" bigint NOT NULL,
	"package_id" text,
	"package_number" text,
	"failure_reason" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"executed_at" timestamp (3) with time zone,
	"completed_at" timestamp (3) with time zone,
	CONSTRAINT "exports_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "exports_package" UNIQUE("account_id","package_id"),
	CONSTRAINT "exports_package_number" UNIQUE("account_id","package_number")
);
--> statement-breakpoint
CREATE TABLE "notifications" (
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
	CONSTRAINT "notifications_account_id_export_id_audience_pk" PRIMARY KEY("account_id","export_id","audience")
);
--> statement-breakpoint
CREATE TABLE "export_snapshots" (
	"account_id" text NOT NULL,
	"export_id" text NOT NULL,
	"json" text NOT NULL,
	CONSTRAINT "export_snapshots_account_id_export_id_pk" PRIMARY KEY("account_id","export_id")
);
--> statement-breakpoint
CREATE TABLE "feed_issues" (
	"account_id" text NOT NULL,
	"session_id" text NOT NULL,
	"issue_key" text NOT NULL,
	"sku_key" text NOT NULL,
	"row" integer NOT NULL,
	"field" text,
	"issue_type" text NOT NULL,
	"is_blocking" boolean NOT NULL,
	"message" text NOT NULL,
	"acknowledged_at" timestamp (3) with time zone,
	CONSTRAINT "feed_issues_account_id_session_id_issue_key_pk" PRIMARY KEY("account_id","session_id","issue_key")
);
--> statement-breakpoint
CREATE TABLE "feed_preview_rows" (
	"account_id" text NOT NULL,
	"job_id" text NOT NULL,
	"sku" text NOT NULL,
	"shown" jsonb NOT NULL,
	"gist" text NOT NULL,
	"catalog_hs" text,
	"reviewed_hs" text,
	CONSTRAINT "feed_preview_rows_account_id_job_id_sku_pk" PRIMARY KEY("account_id","job_id","sku")
);
--> statement-breakpoint
CREATE TABLE "feed_previews" (
	"account_id" text NOT NULL,
	"session_id" text NOT NULL,
	"job_id" text NOT NULL,
	"revision" integer NOT NULL,
	CONSTRAINT "feed_previews_account_id_job_id_pk" PRIMARY KEY("account_id","job_id")
);
--> statement-breakpoint
CREATE TABLE "feed_sessions" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"status" text NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"revision" integer DEFAULT 1 NOT NULL,
	"file_name" text NOT NULL,
	"content_type" text NOT NULL,
	"defaults" jsonb NOT NULL,
	"sku_count" integer DEFAULT 0 NOT NULL,
	"issue_count" integer DEFAULT 0 NOT NULL,
	"blocking_count" integer DEFAULT 0 NOT NULL,
	"unacknowledged_count" integer DEFAULT 0 NOT NULL,
	"retry_count" integer DEFAULT 0 NOT NULL,
	"normalize_job_id" text NOT NULL,
	"preview_job_id" text,
	"reviewed_job_id" text,
	"screening_job_id" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "feed_sessions_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "feed_skus" (
	"account_id" text NOT NULL,
	"session_id" text NOT NULL,
	"sku" text NOT NULL,
	"product_id" text NOT NULL,
	"name" text,
	"details" jsonb NOT NULL,
	"fallbacks" jsonb NOT NULL,
	"item" jsonb NOT NULL,
	CONSTRAINT "feed_skus_account_id_session_id_sku_pk" PRIMARY KEY("account_id","session_id","sku")
);
--> statement-breakpoint
CREATE TABLE "job_notes" (
	"account_id" text NOT NULL,
	"job_id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "job_notes_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"kind" text NOT NULL,
	"row" integer,
	"reason" text NOT NULL,
	"message" text NOT NULL,
	"key" text
);
--> statement-breakpoint
CREATE TABLE "jobs" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "jobs_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"type" text NOT NULL,
	"family" text NOT NULL,
	"status" text DEFAULT 'PENDING' NOT NULL,
	"input" jsonb NOT NULL,
	"file_name" text,
	"file" jsonb,
	"fingerprint" text,
	"cursor" jsonb,
	"progress" integer DEFAULT 0 NOT NULL,
	"report" jsonb NOT NULL,
	"error" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "jobs_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "staged_rows" (
	"account_id" text NOT NULL,
	"job_id" text NOT NULL,
	"key" text NOT NULL,
	"row" integer NOT NULL,
	"data" jsonb NOT NULL,
	CONSTRAINT "staged_rows_account_id_job_id_key_row_pk" PRIMARY KEY("account_id","job_id","key","row")
);
--> statement-breakpoint
CREATE TABLE "carriers" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "carriers_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"external_id" text,
	"fields" jsonb NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "carriers_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "customers" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "customers_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"external_id" text,
	"fields" jsonb NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "customers_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "load_clocks" (
	"account_id" text PRIMARY KEY NOT NULL,
	"tick" bigint NOT NULL
);
--> statement-breakpoint
CREATE TABLE "load_positions" (
	"account_id" text NOT NULL,
	"load_id" text NOT NULL,
	"recorded_at" bigint NOT NULL,
	"position" jsonb NOT NULL,
	CONSTRAINT "load_positions_account_id_load_id_recorded_at_pk" PRIMARY KEY("account_id","load_id","recorded_at")
);
--> statement-breakpoint
CREATE TABLE "loads" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"external_id" text NOT NULL,
	"order_number" text,
	"status" text NOT NULL,
	"status_history" jsonb NOT NULL,
	"rate_cents" bigint,
	"notes" text,
	"customer_id" text,
	"carrier_id" text,
	"vehicle_id" text,
	"stops" jsonb NOT NULL,
	"created_at" bigint NOT NULL,
	"updated_at" bigint NOT NULL,
	"superseded_at" bigint,
	CONSTRAINT "loads_account_id_updated_at_pk" PRIMARY KEY("account_id","updated_at")
);
--> statement-breakpoint
CREATE TABLE "orders" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "orders_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"external_id" text NOT NULL,
	"destination_country" text NOT NULL,
	"destination_region" text,
	"destination_postal_code" text,
	"consignee" jsonb,
	"tracking_number" text,
	"items" jsonb NOT NULL,
	"line_count" integer GENERATED ALWAYS AS (jsonb_array_length(items)) STORED NOT NULL,
	"total_cents" bigint NOT NULL,
	"metadata" jsonb,
	"export_id" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "orders_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "parcel_agreements" (
	"account_id" text NOT NULL,
	"id" uuid NOT NULL,
	"carrier" text NOT NULL,
	"version" integer NOT NULL,
	"currency" text NOT NULL,
	"weight_unit" text NOT NULL,
	"effective_from" date NOT NULL,
	"effective_to" date,
	"terms" jsonb NOT NULL,
	"job_id" uuid NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "parcel_agreements_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "parcel_agreements_version" UNIQUE("account_id","carrier","version")
);
--> statement-breakpoint
CREATE TABLE "parcel_shipments" (
	"account_id" text NOT NULL,
	"id" uuid NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "parcel_shipments_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"carrier" text NOT NULL,
	"tracking_number" text NOT NULL,
	"is_return" boolean NOT NULL,
	"ship_date" date,
	"currency" text,
	"billed_cents" bigint,
	"expected_cents" bigint,
	"blockers" jsonb NOT NULL,
	"facts" jsonb NOT NULL,
	"rows" jsonb NOT NULL,
	"version" integer NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "parcel_shipments_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "parcel_claims" (
	"account_id" text NOT NULL,
	"id" uuid NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "parcel_claims_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"status" text NOT NULL,
	"carrier" text NOT NULL,
	"currency" text,
	"finding_ids" jsonb NOT NULL,
	"amount_cents" bigint NOT NULL,
	"notes" text,
	"packet" jsonb,
	"external_reference" text,
	"submitted_at" timestamp (3) with time zone,
	"acknowledged_at" timestamp (3) with time zone,
	"credit_confirmed_at" timestamp (3) with time zone,
	"failed_at" timestamp (3) with time zone,
	"failure_reason" text,
	"version" integer NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "parcel_claims_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "parcel_findings" (
	"account_id" text NOT NULL,
	"id" uuid NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "parcel_findings_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"shipment_id" uuid NOT NULL,
	"type" text NOT NULL,
	"carrier" text NOT NULL,
	"tracking_number" text NOT NULL,
	"ship_date" date,
	"invoice_number" text,
	"currency" text,
	"amount_cents" bigint NOT NULL,
	"current_cents" bigint NOT NULL,
	"charged_cents" bigint NOT NULL,
	"headline" text NOT NULL,
	"detail" text NOT NULL,
	"doubts" jsonb NOT NULL,
	"explanation" jsonb,
	"status" text NOT NULL,
	"withdrawn" boolean NOT NULL,
	"claim_id" uuid,
	"credited_cents" bigint,
	"confirmation" jsonb,
	"disputed_at" timestamp (3) with time zone,
	"resolved_at" timestamp (3) with time zone,
	"version" integer NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "parcel_findings_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "account_profiles" (
	"account_id" text PRIMARY KEY NOT NULL,
	"fields" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "brokers" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "brokers_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"fields" jsonb NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "brokers_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "warehouses" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "warehouses_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"fields" jsonb NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "warehouses_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "accounts" (
	"id" text PRIMARY KEY NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "accounts_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"tenant_id" uuid NOT NULL,
	"name" text NOT NULL,
	"mode" text NOT NULL,
	"access_level" text DEFAULT 'live' NOT NULL,
	"parent_id" text,
	"rate_limit_per_minute" integer,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "accounts_tenant_id" UNIQUE("tenant_id")
);
--> statement-breakpoint
CREATE TABLE "api_keys" (
	"id" text PRIMARY KEY NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "api_keys_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"account_id" text NOT NULL,
	"name" text NOT NULL,
	"hash" text NOT NULL,
	"prefix" text NOT NULL,
	"scopes" text[] NOT NULL,
	"allowed_adapters" text[],
	"expires_at" timestamp (3) with time zone,
	"revoked_at" timestamp (3) with time zone,
	"replaced_by" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "api_keys_hash" UNIQUE("hash")
);
--> statement-breakpoint
CREATE TABLE "rate_counters" (
	"subject" text NOT NULL,
	"bucket" text NOT NULL,
	"count" integer NOT NULL,
	"resets_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "rate_counters_subject_bucket_pk" PRIMARY KEY("subject","bucket")
);
--> statement-breakpoint
CREATE TABLE "events" (
	"account_id" text NOT NULL,
	"subject_id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "events_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"id" text NOT NULL,
	"type" text NOT NULL,
	"payload" jsonb NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "events_account_id_subject_id_seq_pk" PRIMARY KEY("account_id","subject_id","seq")
);
--> statement-breakpoint
CREATE TABLE "idempotency_records" (
	"account_id" text NOT NULL,
	"route" text NOT NULL,
	"key" text NOT NULL,
	"fingerprint" text NOT NULL,
	"status" integer NOT NULL,
	"body" text NOT NULL,
	"sealed" boolean NOT NULL,
	"expires_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "idempotency_records_account_id_route_key_pk" PRIMARY KEY("account_id","route","key")
);
--> statement-breakpoint
CREATE TABLE "captured_emails" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "captured_emails_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"to" text NOT NULL,
	"subject" text NOT NULL,
	"text" text NOT NULL,
	"attachments" jsonb NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "captured_emails_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "outbox" (
	"id" text PRIMARY KEY NOT NULL,
	"account_id" text,
	"kind" text NOT NULL,
	"lane" text NOT NULL,
	"payload" jsonb NOT NULL,
	"run_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"last_error" text,
	"finished_at" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "screening_results" (
	"account_id" text NOT NULL,
	"sku" text NOT NULL,
	"authority" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "screening_results_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"revision" integer DEFAULT 1 NOT NULL,
	"hs_code" text,
	"origin" text,
	"screening" jsonb NOT NULL,
	"basis" text NOT NULL,
	"config_version" text NOT NULL,
	"screened_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"needs_review_since" timestamp (3) with time zone,
	"workflow" text DEFAULT 'OPEN' NOT NULL,
	"overridden_to" text,
	"corrected_hs" text,
	"outcome" text GENERATED ALWAYS AS (coalesce(overridden_to, screening ->> 'outcome')) STORED NOT NULL,
	"annual_value_cents" bigint,
	"history" jsonb NOT NULL,
	"audit_trail" jsonb DEFAULT '[]'::jsonb NOT NULL,
	CONSTRAINT "screening_results_account_id_sku_authority_pk" PRIMARY KEY("account_id","sku","authority")
);
--> statement-breakpoint
CREATE TABLE "corridors" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "corridors_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"origin_country" text NOT NULL,
	"destination_country" text NOT NULL,
	"enabled" boolean NOT NULL,
	"required_documents" jsonb NOT NULL,
	"blocked_hs_prefixes" text[] NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "corridors_account_id_id_pk" PRIMARY KEY("account_id","id"),
	CONSTRAINT "corridors_lane" UNIQUE("account_id","origin_country","destination_country")
);
--> statement-breakpoint
CREATE TABLE "sku_documents" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "sku_documents_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"sku" text NOT NULL,
	"document_type" text NOT NULL,
	"reference" text,
	"valid_until" date,
	"recorded_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "sku_documents_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "hs_descriptions" (
	"version_id" integer NOT NULL,
	"code" text NOT NULL,
	"description" text NOT NULL,
	CONSTRAINT "hs_descriptions_version_id_code_pk" PRIMARY KEY("version_id","code")
);
--> statement-breakpoint
CREATE TABLE "reference_versions" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "reference_versions_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"dataset" text NOT NULL,
	"in_force" boolean NOT NULL,
	"revision" text NOT NULL,
	"as_of" date,
	"source" text NOT NULL,
	"sha256" text NOT NULL,
	"sample" boolean NOT NULL,
	"incomplete" boolean NOT NULL,
	"provisional" boolean NOT NULL,
	"row_count" integer NOT NULL,
	"loaded_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "tariff_lines" (
	"version_id" integer NOT NULL,
	"code" text NOT NULL,
	"description" text NOT NULL,
	"path" text[] NOT NULL,
	"leaf" boolean NOT NULL,
	"units" text[] NOT NULL,
	"general" text,
	"special" text,
	"column2" text,
	CONSTRAINT "tariff_lines_version_id_code_pk" PRIMARY KEY("version_id","code")
);
--> statement-breakpoint
CREATE TABLE "tariff_listings" (
	"version_id" integer NOT NULL,
	"prefix" text NOT NULL,
	"part" text NOT NULL,
	"valid_from" date,
	"valid_until" date
);
--> statement-breakpoint
CREATE TABLE "tariff_rules" (
	"version_id" integer PRIMARY KEY NOT NULL,
	"rules" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "trade_measures" (
	"version_id" integer NOT NULL,
	"jurisdiction" text NOT NULL,
	"case_number" text NOT NULL,
	"kind" text NOT NULL,
	"origin" text NOT NULL,
	"product" text NOT NULL,
	"codes" text[] NOT NULL,
	"rate_percent" text,
	"source" text,
	"valid_from" date,
	"valid_until" date
);
--> statement-breakpoint
CREATE TABLE "webhook_deliveries" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "webhook_deliveries_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"endpoint_id" text NOT NULL,
	"event_id" text NOT NULL,
	"event_type" text NOT NULL,
	"payload" jsonb NOT NULL,
	"status" text DEFAULT 'pending' NOT NULL,
	"round" integer DEFAULT 1 NOT NULL,
	"attempts" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"next_attempt_at" timestamp (3) with time zone DEFAULT now(),
	"failure_reason" text,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "webhook_deliveries_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
CREATE TABLE "webhook_endpoints" (
	"account_id" text NOT NULL,
	"id" text NOT NULL,
	"seq" bigint GENERATED ALWAYS AS IDENTITY (sequence name "webhook_endpoints_seq_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"url" text NOT NULL,
	"description" text,
	"events" text[] NOT NULL,
	"signature" text NOT NULL,
	"disabled_reason" text,
	"sealed_secret" text NOT NULL,
	"sealed_previous_secret" text,
	"previous_secret_expires_at" timestamp (3) with time zone,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "webhook_endpoints_account_id_id_pk" PRIMARY KEY("account_id","id")
);
--> statement-breakpoint
ALTER TABLE "billing_profiles" ADD CONSTRAINT "billing_profiles_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "signup_emails" ADD CONSTRAINT "signup_emails_signup_id_signups_id_fk" FOREIGN KEY ("signup_id") REFERENCES "public"."signups"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "signups" ADD CONSTRAINT "signups_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "screening_policies" ADD CONSTRAINT "screening_policies_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "screens" ADD CONSTRAINT "screens_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "products" ADD CONSTRAINT "products_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "approved_codes" ADD CONSTRAINT "approved_codes_product" FOREIGN KEY ("account_id","product_id") REFERENCES "public"."products"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "classification_reviews" ADD CONSTRAINT "classification_reviews_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "artifacts" ADD CONSTRAINT "artifacts_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "exports" ADD CONSTRAINT "exports_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "exports" ADD CONSTRAINT "exports_warehouse" FOREIGN KEY ("account_id","warehouse_id") REFERENCES "public"."warehouses"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "exports" ADD CONSTRAINT "exports_broker" FOREIGN KEY ("account_id","broker_id") REFERENCES "public"."brokers"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "notifications" ADD CONSTRAINT "notifications_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "export_snapshots" ADD CONSTRAINT "export_snapshots_export" FOREIGN KEY ("account_id","export_id") REFERENCES "public"."exports"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "feed_issues" ADD CONSTRAINT "feed_issues_session" FOREIGN KEY ("account_id","session_id") REFERENCES "public"."feed_sessions"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "feed_preview_rows" ADD CONSTRAINT "feed_preview_rows_preview" FOREIGN KEY ("account_id","job_id") REFERENCES "public"."feed_previews"("account_id","job_id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "feed_previews" ADD CONSTRAINT "feed_previews_session" FOREIGN KEY ("account_id","session_id") REFERENCES "public"."feed_sessions"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "feed_sessions" ADD CONSTRAINT "feed_sessions_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "feed_skus" ADD CONSTRAINT "feed_skus_session" FOREIGN KEY ("account_id","session_id") REFERENCES "public"."feed_sessions"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "job_notes" ADD CONSTRAINT "job_notes_account_id_job_id_jobs_account_id_id_fk" FOREIGN KEY ("account_id","job_id") REFERENCES "public"."jobs"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "jobs" ADD CONSTRAINT "jobs_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "staged_rows" ADD CONSTRAINT "staged_rows_account_id_job_id_jobs_account_id_id_fk" FOREIGN KEY ("account_id","job_id") REFERENCES "public"."jobs"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "carriers" ADD CONSTRAINT "carriers_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "customers" ADD CONSTRAINT "customers_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "load_clocks" ADD CONSTRAINT "load_clocks_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "load_positions" ADD CONSTRAINT "load_positions_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "loads" ADD CONSTRAINT "loads_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "orders" ADD CONSTRAINT "orders_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "parcel_agreements" ADD CONSTRAINT "parcel_agreements_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "parcel_shipments" ADD CONSTRAINT "parcel_shipments_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "parcel_claims" ADD CONSTRAINT "parcel_claims_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "parcel_findings" ADD CONSTRAINT "parcel_findings_shipment" FOREIGN KEY ("account_id","shipment_id") REFERENCES "public"."parcel_shipments"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "account_profiles" ADD CONSTRAINT "account_profiles_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "brokers" ADD CONSTRAINT "brokers_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "warehouses" ADD CONSTRAINT "warehouses_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "accounts" ADD CONSTRAINT "accounts_parent_id_accounts_id_fk" FOREIGN KEY ("parent_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "events" ADD CONSTRAINT "events_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "idempotency_records" ADD CONSTRAINT "idempotency_records_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "captured_emails" ADD CONSTRAINT "captured_emails_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "outbox" ADD CONSTRAINT "outbox_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "screening_results" ADD CONSTRAINT "screening_results_product" FOREIGN KEY ("account_id","sku") REFERENCES "public"."products"("account_id","sku") ON DELETE cascade ON UPDATE cascade;--> statement-breakpoint
ALTER TABLE "corridors" ADD CONSTRAINT "corridors_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sku_documents" ADD CONSTRAINT "sku_documents_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_endpoint" FOREIGN KEY ("account_id","endpoint_id") REFERENCES "public"."webhook_endpoints"("account_id","id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "webhook_endpoints" ADD CONSTRAINT "webhook_endpoints_account_id_accounts_id_fk" FOREIGN KEY ("account_id") REFERENCES "public"."accounts"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "signup_emails_list" ON "signup_emails" USING btree ("seq");--> statement-breakpoint
CREATE INDEX "signup_emails_signup" ON "signup_emails" USING btree ("signup_id");--> statement-breakpoint
CREATE INDEX "signup_emails_age" ON "signup_emails" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "signups_list" ON "signups" USING btree ("seq");--> statement-breakpoint
CREATE INDEX "signups_account" ON "signups" USING btree ("account_id");--> statement-breakpoint
CREATE INDEX "signups_expiry" ON "signups" USING btree ("expires_at") WHERE account_id is null;--> statement-breakpoint
CREATE INDEX "screens_list" ON "screens" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "screens_mc" ON "screens" USING btree ("account_id","mc_number");--> statement-breakpoint
CREATE INDEX "screens_dot" ON "screens" USING btree ("account_id","dot_number");--> statement-breakpoint
CREATE INDEX "products_list" ON "products" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "approved_codes_latest" ON "approved_codes" USING btree ("account_id","approved_at");--> statement-breakpoint
CREATE INDEX "approved_codes_gists" ON "approved_codes" USING gin ("gists");--> statement-breakpoint
CREATE INDEX "classification_reviews_list" ON "classification_reviews" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "classification_reviews_by_status" ON "classification_reviews" USING btree ("account_id","status","seq");--> statement-breakpoint
CREATE INDEX "classification_reviews_by_sku" ON "classification_reviews" USING btree ("account_id","sku");--> statement-breakpoint
CREATE INDEX "exports_list" ON "exports" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "exports_by_state" ON "exports" USING btree ("account_id","state","seq");--> statement-breakpoint
CREATE INDEX "feed_issues_sku" ON "feed_issues" USING btree ("account_id","session_id","sku_key");--> statement-breakpoint
CREATE INDEX "job_notes_list" ON "job_notes" USING btree ("account_id","job_id","kind","row","seq");--> statement-breakpoint
CREATE INDEX "jobs_list" ON "jobs" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "jobs_in_flight" ON "jobs" USING btree ("account_id") WHERE status in ('PENDING', 'PROCESSING');--> statement-breakpoint
CREATE INDEX "jobs_fingerprint" ON "jobs" USING btree ("account_id","fingerprint") WHERE fingerprint is not null;--> statement-breakpoint
CREATE INDEX "jobs_files" ON "jobs" USING btree ("updated_at") WHERE file is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "carriers_external_id" ON "carriers" USING btree ("account_id","external_id");--> statement-breakpoint
CREATE INDEX "carriers_list" ON "carriers" USING btree ("account_id","seq");--> statement-breakpoint
CREATE UNIQUE INDEX "customers_external_id" ON "customers" USING btree ("account_id","external_id");--> statement-breakpoint
CREATE INDEX "customers_list" ON "customers" USING btree ("account_id","seq");--> statement-breakpoint
CREATE UNIQUE INDEX "loads_external_id" ON "loads" USING btree ("account_id","external_id") WHERE superseded_at is null;--> statement-breakpoint
CREATE INDEX "loads_list" ON "loads" USING btree ("account_id","updated_at") WHERE superseded_at is null;--> statement-breakpoint
CREATE INDEX "loads_id" ON "loads" USING btree ("account_id","id") WHERE superseded_at is null;--> statement-breakpoint
CREATE INDEX "loads_superseded" ON "loads" USING btree ("superseded_at") WHERE superseded_at is not null;--> statement-breakpoint
CREATE INDEX "orders_list" ON "orders" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "orders_unexported" ON "orders" USING btree ("account_id","seq") WHERE export_id is null;--> statement-breakpoint
CREATE INDEX "orders_export" ON "orders" USING btree ("account_id","export_id") WHERE export_id is not null;--> statement-breakpoint
CREATE INDEX "orders_tracking" ON "orders" USING btree ("account_id","tracking_number") WHERE tracking_number is not null;--> statement-breakpoint
CREATE INDEX "parcel_shipments_list" ON "parcel_shipments" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "parcel_shipments_tracking" ON "parcel_shipments" USING btree ("account_id","tracking_number");--> statement-breakpoint
CREATE INDEX "parcel_claims_list" ON "parcel_claims" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "parcel_findings_of_shipment" ON "parcel_findings" USING btree ("account_id","shipment_id");--> statement-breakpoint
CREATE INDEX "parcel_findings_list" ON "parcel_findings" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "parcel_findings_status" ON "parcel_findings" USING btree ("account_id","status","seq");--> statement-breakpoint
CREATE INDEX "accounts_list" ON "accounts" USING btree ("seq");--> statement-breakpoint
CREATE INDEX "accounts_parent" ON "accounts" USING btree ("parent_id","seq");--> statement-breakpoint
CREATE INDEX "api_keys_list" ON "api_keys" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "idempotency_records_expiry" ON "idempotency_records" USING btree ("expires_at");--> statement-breakpoint
CREATE INDEX "captured_emails_list" ON "captured_emails" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "outbox_due" ON "outbox" USING btree ("run_at") WHERE finished_at is null;--> statement-breakpoint
CREATE INDEX "outbox_finished" ON "outbox" USING btree ("finished_at") WHERE finished_at is not null;--> statement-breakpoint
CREATE INDEX "outbox_account" ON "outbox" USING btree ("account_id");--> statement-breakpoint
CREATE INDEX "screening_results_list" ON "screening_results" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "corridors_list" ON "corridors" USING btree ("account_id","seq");--> statement-breakpoint
CREATE INDEX "sku_documents_sku" ON "sku_documents" USING btree ("account_id","sku");--> statement-breakpoint
CREATE INDEX "sku_documents_list" ON "sku_documents" USING btree ("account_id","seq");--> statement-breakpoint
CREATE UNIQUE INDEX "reference_versions_in_force" ON "reference_versions" USING btree ("dataset") WHERE in_force;--> statement-breakpoint
CREATE INDEX "tariff_listings_prefix" ON "tariff_listings" USING btree ("version_id","prefix");--> statement-breakpoint
CREATE INDEX "trade_measures_version" ON "trade_measures" USING btree ("version_id","jurisdiction");--> statement-breakpoint
CREATE INDEX "webhook_deliveries_list" ON "webhook_deliveries" USING btree ("account_id","endpoint_id","seq");--> statement-breakpoint
CREATE INDEX "webhook_deliveries_age" ON "webhook_deliveries" USING btree ("created_at");