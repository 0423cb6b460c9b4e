import type { Services } from "../../platform/services.ts";
import type { ExportKey } from "../queries.ts";

/** A file of an export's archive: text, or an object in the bucket and the hash that was recorded for it. */
export type ArchiveFile = { path: string } & ({ text: string } | { key: string; sha256?: string });

/** How a module above this one adds its records to an export's archive. */
export type ArchiveSource = (services: Services, key: ExportKey) => AsyncIterable<ArchiveFile>;
