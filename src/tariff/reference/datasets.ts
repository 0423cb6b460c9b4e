import { z } from "@hono/zod-openapi";
import { desc, eq, type SQL, sql } from "drizzle-orm";
import type { Database } from "../../platform/db/client.ts";
import { referenceVersions } from "../tables.ts";
import { DATASET_TITLES, type DatasetName } from "./names.ts";

const datasetName = z.enum(Object.keys(DATASET_TITLES) as [DatasetName, ...DatasetName[]]);

export const versionSchema = z
  .object({
    id: z.number(),
    dataset: datasetName,
    revision: z.string(),
    asOf: z.string().nullable().openapi({ description: "The date that the data describes, where it is known." }),
    loadedOn: z.string(),
    source: z.string(),
    sample: z.boolean().openapi({ description: "A small selection: what it lacks may well exist." }),
    incomplete: z.boolean(),
    provisional: z.boolean().openapi({ description: "The list as proposed, not as enacted." }),
    lastChange: z.string().nullable().openapi({ description: "The newest day on which an entry of the list began." }),
    firstId: z.number().openapi({
      description: "A release's new data and an unchanged download keep it, and with it the hashes of waiting plans.",
    }),
  })
  .openapi("ReferenceVersion");

export type Version = z.output<typeof versionSchema>;

function selectVersionsThat(db: Database, areInForce: boolean) {
  const { id, dataset, revision, asOf, source, sample, incomplete, provisional, lastChange } = referenceVersions;
  const loadedOn = sql<string>`to_char(${referenceVersions.loadedAt} at time zone 'UTC', 'YYYY-MM-DD')`;
  const firstId = sql<number>`coalesce(${referenceVersions.firstId}, ${id})`;
  return db
    .select({ id, dataset, revision, asOf, loadedOn, source, sample, incomplete, provisional, lastChange, firstId })
    .from(referenceVersions)
    .where(eq(referenceVersions.inForce, areInForce));
}

/** The versions in force. */
export function selectVersions(db: Database) {
  return selectVersionsThat(db, true).orderBy(referenceVersions.dataset);
}

export function selectSuperseded(db: Database, limit: number) {
  return selectVersionsThat(db, false).orderBy(desc(referenceVersions.id)).limit(limit);
}

export function versionOf(versions: readonly Version[], dataset: DatasetName): Version | undefined {
  return versions.find((version) => version.dataset === dataset);
}

/** The id of a dataset's version in force, as a subquery. */
export function inForce(dataset: DatasetName): SQL {
  return sql`(select v.id from reference_versions v where v.in_force and v.dataset = ${dataset})`;
}
