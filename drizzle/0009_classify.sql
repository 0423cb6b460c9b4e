CREATE TABLE "schedule_indexes" (
	"version_id" integer PRIMARY KEY NOT NULL,
	"builder" text NOT NULL,
	"packed" text NOT NULL
);
