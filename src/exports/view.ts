import { type SQL, sql } from "drizzle-orm";
import type { Database } from "../platform/db/client.ts";
import { callFunction } from "../platform/db/sql.ts";
import type { Amendment, Voiding } from "./amendments/schemas.ts";
import type { Differences } from "./discrepancies.ts";
import type { ExportKey } from "./queries.ts";
import type {
  ArtifactResponse,
  BrokerSubmission,
  Entry,
  ExecuteRefusal,
  ExportMail,
  ExportState,
  PlanRequest,
  PlanSummary,
} from "./schemas.ts";

export type ArtifactView = Omit<ArtifactResponse, "download_url">;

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
  notifications: ExportMail[];
};

/** All that inspect shows. */
export type ExportView = {
  package: PackageView;
  version: number;
  /** Changes with the export's version, and with any correction to the account's catalog. */
  stamp: string;
  differences: Differences;
  warehouse_id: string;
  broker_id: string;
  destination_country: string;
  plan: PlanSummary;
  refusal: ExecuteRefusal | null;
  revision: number;
  amendment: Amendment | null;
  voided: Voiding | null;
  entry: Entry | null;
  request: Omit<PlanRequest, "orderIds">;
  created_at: string;
  completed_at: string | null;
  events: { id: string; type: string; created_at: string; payload: Record<string, unknown> }[];
};

/** Null if there is no such export. */
export function loadExportView(
  db: Database,
  { accountId, id }: ExportKey,
  knownStamp?: string,
): Promise<ExportView | "unchanged" | null> {
  return callFunction(db, "inspect_export", [accountId, id, knownStamp]);
}

export function selectPackageView(db: Database, where: SQL | undefined) {
  return db.execute<PackageView>(sql`select v.* from exports, package_view(exports) v where ${where}`);
}

export function presentArtifacts(
  origin: string,
  { package_id, artifacts }: Pick<PackageView, "package_id" | "artifacts">,
): ArtifactResponse[] {
  return artifacts.map((artifact) => ({
    ...artifact,
    download_url:
      artifact.generated_at && `${origin}/api/customs-packages/${package_id}/artifacts/${artifact.filename}`,
  }));
}

export function presentSubmission({ notifications }: PackageView): BrokerSubmission | null {
  const mail = notifications.find(({ audience }) => audience === "broker");
  if (!mail) return null;
  const { status, recipient_email, subject, sent_at, error_message, unconfirmed, provider_id, delivery } = mail;
  return {
    id: mail.id.replace("notif_", "bes_"),
    submission_type: "EMAIL",
    status,
    recipient_email,
    subject,
    sent_at,
    error_message,
    unconfirmed,
    provider_id,
    delivery,
  };
}

export function everyFileStored({ artifacts }: Pick<PackageView, "artifacts">): boolean {
  return artifacts.every((artifact) => artifact.generated_at !== null);
}
