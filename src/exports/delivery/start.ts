import type { Product } from "../../catalog/schemas.ts";
import { claimOrders } from "../../orders/queries.ts";
import type { Change } from "../../platform/commit.ts";
import type { Database } from "../../platform/db/client.ts";
import { newId, randomHex } from "../../platform/ids.ts";
import { claimPaps } from "../crossing/paps.ts";
import { customsFactsOf } from "../discrepancies.ts";
import { documentsFor } from "../documents/catalogue.ts";
import { exportEvent } from "../lifecycle.ts";
import type { PlannedOrder } from "../plan/inputs.ts";
import type { Contents } from "../plan/snapshot.ts";
import { type ExportKey, type Standing, updateExport } from "../queries.ts";
import { type ArtifactRow, artifacts, notifications } from "../tables.ts";
import type { PackageView } from "../view.ts";
import { deliverExport } from "./deliver.ts";
import { mailsFor } from "./letters.ts";
import { mailRows } from "./mails.ts";

/** A change to commit, and the package as it will then stand. */
export interface Execution {
  change: Change;
  view: PackageView;
}

/** A plan that today's records still bear out, and those records as they were loaded. */
export interface Confirmed {
  contents: Contents;
  orders: PlannedOrder[];
  products: Product[];
  corrections: number;
}

/** It is also the invoice number, which an entry limits to 17 letters, digits and hyphens. */
function newPackageNumber(now: Date): string {
  return `CL${now.toISOString().slice(2, 10).replaceAll("-", "")}-${randomHex(4).toUpperCase()}`;
}

type NamedFile = Pick<ArtifactRow, "type" | "filename" | "contentType">;

export function artifactRows({ accountId, id }: ExportKey, documents: NamedFile[]) {
  return documents.map(({ type, filename, contentType }, position) => {
    return { accountId, exportId: id, type, filename, contentType, position };
  });
}

/** Takes the orders, opens the package and queues its delivery. */
export function start(db: Database, batch: Standing, confirmed: Confirmed): Execution {
  const { contents, orders, products, corrections } = confirmed;
  const executedAt = new Date();
  const packageId = newId("cp");
  const packageNumber = newPackageNumber(executedAt);
  const files = artifactRows(batch, documentsFor(contents));
  const mails = mailRows(batch, mailsFor(contents, packageNumber), { createdAt: executedAt });

  const change = {
    writes: [
      updateExport(db, batch, {
        state: "EXECUTING",
        refusal: null,
        packageId,
        packageNumber,
        executedAt,
        declaredProducts: customsFactsOf(products),
        declaredCorrections: corrections,
      }),
      claimOrders(db, batch.accountId, orders, batch.id),
      ...claimPaps(db, batch, contents.crossing),
      db.insert(artifacts).values(files),
      db.insert(notifications).values(mails),
    ],
    events: [exportEvent("export.executed", batch.id, { customsPackageId: packageId, planHash: batch.planHash })],
    tasks: [deliverExport.with({ exportId: batch.id })],
  };
  const view: PackageView = {
    id: batch.id,
    state: "EXECUTING",
    plan_hash: batch.planHash,
    package_id: packageId,
    package_number: packageNumber,
    failure_reason: null,
    executed_at: executedAt.toISOString(),
    artifacts: files.map(({ type, filename, contentType }) => {
      return {
        artifact_type: type,
        filename,
        content_type: contentType,
        generated_at: null,
        sha256: null,
        size_bytes: null,
        unprintable_characters: [],
      };
    }),
    notifications: mails.map(({ id, audience, status, subject, recipient }) => {
      return {
        id,
        audience,
        status,
        subject,
        recipient_email: recipient,
        created_at: executedAt.toISOString(),
        sent_at: null,
        error_message: null,
        unconfirmed: false,
        provider_id: null,
        delivery: null,
      };
    }),
  };
  return { change, view };
}
