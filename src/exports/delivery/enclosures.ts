import type { Attachment } from "../../platform/mail/mail.ts";
import { DAY_MS } from "../../values/time.ts";
import { documentLink } from "./links.ts";
import { type CustomsPackage, type DeliveryContext, exportKeyOf } from "./package.ts";

export interface StoredDocument extends Attachment {
  /** What the mail says that it is. */
  purpose: string;
  missingCharacters: string[];
}

/** How each of a package's documents reaches the broker. */
export interface Enclosures {
  attached: StoredDocument[];
  linked?: { expiresAt: Date; documents: (StoredDocument & { url: string })[] };
}

// In base64 this is under the 10 MB that strict mail servers take, and the four copies that sending makes fit a Worker.
const MAX_ATTACHED_BYTES = 7_000_000;
const MEMORY_PER_ATTACHED_BYTE = 5;
const MEMORY_PER_CHANGE = 200;
const LINK_DAYS = 30;

/** The smallest go first, so that few are left for links. */
function attachable(documents: StoredDocument[]): Set<StoredDocument> {
  let bytes = 0;
  const fits = ({ sizeBytes }: StoredDocument): boolean => {
    bytes += sizeBytes;
    return bytes <= MAX_ATTACHED_BYTES;
  };
  return new Set(documents.toSorted((a, b) => a.sizeBytes - b.sizeBytes).filter(fits));
}

export function memoryToMail({ changes }: CustomsPackage, documents: StoredDocument[]): number {
  const attached = [...attachable(documents)].reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
  return attached * MEMORY_PER_ATTACHED_BYTE + changes.length * MEMORY_PER_CHANGE;
}

export async function enclose(
  context: DeliveryContext,
  revision: number,
  documents: StoredDocument[],
  expiresAt = new Date(Date.now() + LINK_DAYS * DAY_MS),
): Promise<Enclosures> {
  const small = attachable(documents);
  const attached = documents.filter((document) => small.has(document));
  if (attached.length === documents.length) return { attached };
  const links = documents
    .filter((document) => !small.has(document))
    .map(async (document) => {
      const claims = { ...exportKeyOf(context), filename: document.filename, revision };
      return { ...document, url: await documentLink(context.config, claims, expiresAt) };
    });
  return { attached, linked: { expiresAt, documents: await Promise.all(links) } };
}
