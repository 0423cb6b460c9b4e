import { type SQL, sql } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import { isoTime } from "../platform/db/sql.ts";
import type { ExportKey } from "./queries.ts";
import type { ArtifactResponse, BrokerSubmission, ExportState, PlanSummary } from "./schemas.ts";
import type { NotificationRow } from "./tables.ts";

export type ArtifactView = Omit<ArtifactResponse, "download_url">;

export interface NotificationView extends Pick<NotificationRow, "id" | "audience" | "status" | "subject"> {
  recipient_email: string;
  created_at: string;
  sent_at: string | null;
  error_message: string | null;
}

/** What execute answers from: the package, its files and its mail. */
export type PackageView = {
  id: string;
  state: ExportState;
  plan_hash: string;
  package_id: string | null;
  package_number: string | null;
  failure_reason: string | null;
  executed_at: string | null;
  artifacts: ArtifactView[];
  notifications: NotificationView[];
};

/** All that inspect shows. */
export type ExportView = PackageView & {
  version: number;
  warehouse_id: string;
  broker_id: string;
  destination_country: string;
  plan: PlanSummary;
  created_at: string;
  completed_at: string | null;
  events: { id: string; type: string; created_at: string; payload: Record<string, unknown> }[];
};

// Inspect is polled, so each view is one statement whose fixed text is built once.
const packageColumns = sql`
  e.id, e.state, e.plan_hash, e.package_id, e.package_number, e.failure_reason,
  ${isoTime("e.executed_at")} as executed_at,
  to_json(array(
    select json_build_object('artifact_type', type, 'filename', filename, 'content_type', content_type,
      'generated_at', ${isoTime("generated_at")}, 'sha256', sha256, 'size_bytes', size_bytes,
      'unprintable_characters', missing_characters)
    from artifacts where account_id = e.account_id and export_id = e.id order by position)) as artifacts,
  to_json(array(
    select json_build_object('id', id, 'audience', audience, 'status', status, 'subject', subject,
      'recipient_email', recipient, 'created_at', ${isoTime("created_at")}, 'sent_at', ${isoTime("sent_at")},
      'error_message', error_message)
    from notifications where account_id = e.account_id and export_id = e.id order by audience)) as notifications`;

const exportColumns = sql`
  ${packageColumns}, e.version, e.warehouse_id, e.broker_id, e.destination_country, e.plan,
  ${isoTime("e.created_at")} as created_at, ${isoTime("e.completed_at")} as completed_at,
  to_json(array(
    select json_build_object('id', id, 'type', type, 'created_at', ${isoTime("created_at")}, 'payload', payload)
    from events where account_id = e.account_id and subject_id = e.id order by seq)) as events`;

export async function loadExportView(db: Database, { accountId, id }: ExportKey): Promise<ExportView[]> {
  const query = sql`select ${exportColumns} from exports e where e.account_id = ${accountId} and e.id = ${id}`;
  return (await db.execute<ExportView>(query)).rows;
}

export function selectPackageView(db: Database, accountId: string, by: { id: string } | { packageId: string }) {
  const where: SQL = "id" in by ? sql`e.id = ${by.id}` : sql`e.package_id = ${by.packageId}`;
  return db.execute<PackageView>(
    sql`select ${packageColumns} from exports e where e.account_id = ${accountId} and ${where}`,
  );
}

export function presentArtifacts(origin: string, { package_id, artifacts }: PackageView): ArtifactResponse[] {
  return artifacts.map((artifact) => ({
    ...artifact,
    download_url:
      artifact.generated_at && `${origin}/api/customs-packages/${package_id}/artifacts/${artifact.filename}`,
  }));
}

export function presentSubmission({ notifications }: PackageView): BrokerSubmission | null {
  const mail = notifications.find(({ audience }) => audience === "broker");
  if (!mail) return null;
  const { status, recipient_email, subject, sent_at, error_message } = mail;
  return {
    id: mail.id.replace("notif_", "bes_"),
    submission_type: "EMAIL",
    status,
    recipient_email,
    subject,
    sent_at,
    error_message,
  };
}

export function everyFileStored({ artifacts }: PackageView): boolean {
  return artifacts.every((artifact) => artifact.generated_at !== null);
}
