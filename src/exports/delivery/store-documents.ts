import { and, eq, sql } from "drizzle-orm";
import { type Change, mergeChanges } from "../../platform/commit.ts";
import { accountPrefix, type StoredFile, storeFile } from "../../platform/files.ts";
import { CHANGES_FILE, changesCsv } from "../amendments/change-list.ts";
import { type Document, documentNamed } from "../documents/catalogue.ts";
import { exportEvent } from "../lifecycle.ts";
import { ofExport, touchExport } from "../queries.ts";
import { type ArtifactRow, artifacts } from "../tables.ts";
import type { StoredDocument } from "./enclosures.ts";
import { type CustomsPackage, type DeliveryContext, loadWithInvoice } from "./package.ts";

// Well inside the lease. A small export's documents all take less, and are recorded in one round trip.
const CHECKPOINT_MS = 5000;

function documentOf({ changes }: CustomsPackage, filename: string): Pick<Document, "purpose" | "render"> {
  if (filename !== CHANGES_FILE.filename) return documentNamed(filename);
  return { purpose: CHANGES_FILE.purpose, render: () => ({ content: changesCsv(changes) }) };
}

function recorded(
  { db }: DeliveryContext,
  { key, revision }: CustomsPackage,
  { type, filename }: ArtifactRow,
  stored: StoredFile & { missingCharacters: string[] },
): Change {
  const isFile = and(ofExport(artifacts, key), eq(artifacts.filename, filename));
  return {
    writes: [
      db
        .update(artifacts)
        .set({ ...stored, generatedAt: sql`now()` })
        .where(isFile),
    ],
    events: [
      exportEvent("artifact.generated", key.id, { artifactType: type, filename, sha256: stored.sha256, revision }),
    ],
  };
}

/** Writes and records those of a package's documents that are not stored yet, and gives them all. */
export async function storeDocuments(context: DeliveryContext): Promise<[CustomsPackage, StoredDocument[]]> {
  const [customsPackage, invoice] = await loadWithInvoice(context);
  const { key, files } = customsPackage;
  const unrecorded: Change[] = [];
  let checkpointAt = Date.now();
  async function checkpoint(): Promise<void> {
    const touch = unrecorded.length > 0 ? [touchExport(context.db, key)] : [];
    await context.checkpoint(mergeChanges({ writes: touch }, ...unrecorded.splice(0)));
    checkpointAt = Date.now();
  }
  async function checkpointIfDue(): Promise<void> {
    if (Date.now() - checkpointAt > CHECKPOINT_MS) await checkpoint();
  }

  const folder = `${accountPrefix(key.accountId)}exports/${key.id}`;
  const storing = { afterPart: checkpointIfDue };
  const documents: StoredDocument[] = [];
  for (const file of files) {
    const { filename, contentType } = file;
    const { purpose, render } = documentOf(customsPackage, filename);
    const named = { filename, contentType, purpose };
    if (file.key !== null && file.sizeBytes !== null) {
      documents.push({ ...named, key: file.key, sizeBytes: file.sizeBytes, missingCharacters: file.missingCharacters });
      continue;
    }
    await checkpointIfDue();
    const { content, missingCharacters = [] } = await render(invoice);
    const stored = await storeFile(context, folder, content, storing);
    unrecorded.push(recorded(context, customsPackage, file, { ...stored, missingCharacters }));
    documents.push({ ...named, key: stored.key, sizeBytes: stored.sizeBytes, missingCharacters });
  }
  if (unrecorded.length > 0) await checkpoint();
  return [customsPackage, documents];
}
