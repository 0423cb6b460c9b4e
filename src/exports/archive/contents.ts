import type { StoredEvent } from "../../platform/events/event.ts";
import { oneLine } from "../../platform/mail/mail.ts";
import { presentMail, presentRevision } from "../amendments/history.ts";
import type { RevisionChange } from "../amendments/schemas.ts";
import { packageOf, type RevisionView } from "../revisions.ts";
import type { ExportRow, NotificationRow } from "../tables.ts";
import type { ArchiveFile } from "./source.ts";

/** An executed export as its archive tells it. */
export interface Records extends Pick<ExportRow, "id" | "packageNumber" | "state" | "revision" | "voided" | "entry"> {
  revisions: RevisionView[];
  changes: { revision: number; changes: RevisionChange[]; count: number }[];
  mails: NotificationRow[];
  events: Pick<StoredEvent, "id" | "type" | "payload" | "createdAt">[];
}

const json = (path: string, value: unknown): ArchiveFile => ({ path, text: `${JSON.stringify(value, null, 2)}\n` });

const NOT_KEPT = "The text of this mail is not stored: it was never handed over, or an earlier release sent it.";

/** Whoever holds a mail's links can act as the broker, and an archive is passed around. */
const withoutTokens = (text: string): string =>
  text.replace(/(\/links\/(?:broker\/|documents\?token=))\S+/g, "$1[removed]");

function mailText(mail: NotificationRow): string {
  const letter = mail.letter?.round === mail.round ? mail.letter : undefined;
  const heading = {
    To: mail.recipient,
    "Reply-To": letter?.replyTo,
    Subject: mail.subject,
    Sent: mail.sentAt?.toISOString(),
    Status: mail.status,
    Delivery: mail.delivery,
    Error: mail.errorMessage,
    "Provider's id": mail.providerId,
    Attached: letter?.attached.join(", "),
  };
  const lines = Object.entries(heading).flatMap(([name, value]) => (value ? `${name}: ${oneLine(value)}` : []));
  return `${lines.join("\n")}\n\n${letter ? withoutTokens(letter.text) : NOT_KEPT}\n`;
}

function mailPath({ audience, kind, revision }: NotificationRow, at: number): string {
  return `mails/${String(at + 1).padStart(2, "0")}-${audience}-${kind === "void" ? "void" : `revision-${revision}`}.txt`;
}

export function* filesOf({ revisions, changes, mails, events, ...batch }: Records): Generator<ArchiveFile> {
  const { id: exportId, packageNumber, state, revision, voided, entry } = batch;
  yield json("export.json", {
    exportId,
    packageNumber,
    state,
    revision,
    voided,
    entry,
    revisions: revisions.map((view) => {
      const own = changes.find((each) => each.revision === view.revision);
      const listed = { changes: own?.changes ?? [], changeCount: own?.count ?? 0 };
      return { ...presentRevision(view), ...listed, artifacts: packageOf(view).artifacts };
    }),
    mails: mails.map((mail, at) => ({ ...presentMail(mail), revision: mail.revision, file: mailPath(mail, at) })),
  });
  yield json("timeline.json", events);
  for (const view of revisions) {
    for (const { filename, key, sha256 } of view.files)
      if (key && sha256) yield { path: `revision-${view.revision}/${filename}`, key, sha256 };
  }
  for (const [at, mail] of mails.entries()) yield { path: mailPath(mail, at), text: mailText(mail) };
}
