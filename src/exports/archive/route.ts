import { createHash } from "node:crypto";
import { and, eq } from "drizzle-orm";
import { writeZip, type ZipEntry } from "../../formats/zip.ts";
import { events } from "../../platform/events/tables.ts";
import { downloadHeaders, openFile } from "../../platform/files.ts";
import { defineRoute, type Route } from "../../platform/http/route.ts";
import { stream } from "../../platform/http/stream.ts";
import type { Services } from "../../platform/services.ts";
import { found } from "../../values/errors.ts";
import { idParams } from "../../values/fields.ts";
import { selectChanges } from "../amendments/history.ts";
import { inOrder, mailQueries } from "../delivery/mails.ts";
import { invalidState } from "../lifecycle.ts";
import { exportKeyOf, isExport, standingColumns } from "../queries.ts";
import { selectRevisions } from "../revisions.ts";
import { exportBatches } from "../tables.ts";
import { filesOf } from "./contents.ts";
import type { ArchiveFile, ArchiveSource } from "./source.ts";

const ZIP = "application/zip";
// What a request's processor time allows.
const MAX_DOCUMENT_BYTES = 1_000_000_000;
// Documents pass through in chunks. What is held is a report of the duty on each line, which only a large export has.
const SMALL_BYTES = 10_000_000;
const LARGE_ARCHIVE_MEMORY = 16_000_000;

/** The files, and after them their hashes in the form that `sha256sum -c` reads. */
async function* withHashes(services: Services, files: AsyncIterable<ArchiveFile>): AsyncGenerator<ZipEntry> {
  const encoder = new TextEncoder();
  let sums = "";
  async function* hashed(file: ArchiveFile): AsyncGenerator<Uint8Array> {
    const hash = createHash("sha256");
    for await (const chunk of "text" in file
      ? [encoder.encode(file.text)]
      : (await openFile(services, file.key)).body) {
      hash.update(chunk);
      yield chunk;
    }
    // A recorded hash is listed as it was recorded, so that a damaged file fails the check.
    sums += `${("sha256" in file && file.sha256) || hash.digest("hex")}  ${file.path}\n`;
  }
  for await (const file of files) yield { path: file.path, content: hashed(file) };
  yield { path: "SHA256SUMS", content: [encoder.encode(sums)] };
}

export function downloadArchive(sources: ArchiveSource[]): Route {
  return defineRoute({
    id: "downloadArchive",
    method: "get",
    path: "/api/exports/{id}/archive",
    tag: "Exports",
    summary: "Download an export's whole record",
    description:
      "The answer is a zip file with every revision's documents, every mail, the broker's reports, and the hash of each file.",
    access: "exports:read",
    params: idParams,
    downloads: [ZIP],
    errors: [409],
    async handle(context) {
      const { db, account, params } = context;
      const key = exportKeyOf(context, params.id);
      const { voided, entry } = exportBatches;
      const [batches, revisions, changes, timeline, ...mails] = await context.load([
        db
          .select({ ...standingColumns, voided, entry })
          .from(exportBatches)
          .where(isExport(key)),
        selectRevisions(db, isExport(key)),
        selectChanges(db, key),
        db
          .select({ id: events.id, type: events.type, createdAt: events.createdAt, payload: events.payload })
          .from(events)
          .where(and(eq(events.accountId, account.id), eq(events.subjectId, key.id)))
          .orderBy(events.seq),
        ...mailQueries(db, key),
      ]);
      const batch = found(batches, "Export batch");
      if (!batch.packageNumber) throw invalidState(batch.state, "An export has no archive until it is executed.");
      const bytes = revisions.rows.flatMap(({ files }) => files).reduce((all, file) => all + (file.size_bytes ?? 0), 0);
      if (bytes > MAX_DOCUMENT_BYTES) {
        const message =
          "An archive is limited to 1 GB of documents. List the export's revisions, and download from there.";
        throw invalidState(batch.state, message, { reason: "ARCHIVE_TOO_LARGE" });
      }
      if (bytes > SMALL_BYTES) await context.memory.reserve(LARGE_ARCHIVE_MEMORY);
      async function* files(): AsyncGenerator<ArchiveFile> {
        yield* filesOf({
          ...batch,
          revisions: revisions.rows,
          changes: changes.rows,
          mails: inOrder(mails),
          events: timeline,
        });
        for (const source of sources) yield* source(context, key);
      }
      const zip = writeZip(withHashes(context, files()));
      return stream(zip, downloadHeaders(`${batch.packageNumber}.zip`, ZIP));
    },
  });
}
