import { and, ne } from "drizzle-orm";
import type { Group } from "../../jobs/import.ts";
import { findStaged } from "../../jobs/margin.ts";
import type { JobContext } from "../../jobs/run.ts";
import { type Agreed, agreedByGroup, GROUP_FIELDS, selectAgreements } from "../groups.ts";
import { loadBySkus, withoutSkus } from "../queries.ts";
import type { Product, ProductDetails } from "../schemas.ts";
import { products } from "../tables.ts";
import { byDestination } from "./by-destination.ts";
import { type Conflict, mergeRows, nameOf } from "./merge.ts";
import { type ProductPatch, toPatch } from "./patch.ts";
import type { ProductFields } from "./product-row.ts";
import { withParent } from "./stores/variants.ts";

type Job = Pick<JobContext<unknown>, "db" | "load" | "memory" | "accountId" | "id" | "createdAt">;

/** What a file has to say about one SKU, beside what is stored. */
export interface Draft {
  fields: ProductFields;
  conflicts: Conflict[];
  destination: string;
  /** Undefined keeps the stored one. */
  name: string | undefined;
  patch: ProductPatch;
  /** With whether it was changed after the file was uploaded. */
  stored: (Product & { changedSince: boolean }) | undefined;
  /** Says what a new variant took from its group. */
  inherited?: { reason: string; message: string };
}

/** The fields that decide a group's agreement, as they will be. */
export function outcomeOf({ patch, stored }: Draft): Agreed & Pick<ProductDetails, "group" | "hsCodesByDestination"> {
  const known = stored?.details ?? {};
  const after = <Field extends keyof ProductDetails>(field: Field): ProductDetails[Field] =>
    stored?.changedSince && field in known
      ? known[field]
      : (patch.details[field] ?? known[field] ?? patch.fallbacks[field]);
  return {
    group: after("group"),
    hsCode: after("hsCode"),
    hsCodesByDestination: { ...known.hsCodesByDestination, ...after("hsCodesByDestination") },
    countryOfOrigin: after("countryOfOrigin"),
    manufacturer: after("manufacturer"),
  };
}

function inherit(draft: Draft, group: string, agreed: Agreed): void {
  const { details, fallbacks } = toPatch(draft.fields, agreed);
  const taken = GROUP_FIELDS.filter((field) => agreed[field] && !details[field]);
  if (taken.length === 0) return;
  draft.patch = { details, fallbacks: { ...fallbacks, ...agreed } };
  const message = `The new product took ${taken.join(", ")} from its group "${group}".`;
  draft.inherited = { reason: "TAKEN_FROM_GROUP", message };
}

async function inheritFromGroups({ db, accountId, createdAt }: Job, skus: string[], drafts: Draft[]): Promise<void> {
  const members = drafts.map((draft) => ({ draft, details: outcomeOf(draft), isNew: !draft.stored }));
  const newcomers = members.filter(({ details, isNew }) => isNew && details.group);
  if (newcomers.length === 0) return;
  // A file's own products are dated to its upload. They have no say, so the size of a step changes nothing.
  const others = and(ne(products.createdAt, createdAt), withoutSkus(skus));
  const groups = newcomers.flatMap(({ details }) => details.group ?? []);
  const agreed = agreedByGroup((await selectAgreements(db, accountId, groups, others)).rows, members);
  for (const { draft, details } of newcomers) {
    const values = agreed.get(details.group);
    if (values && details.group) inherit(draft, details.group, values);
  }
}

/** Completes the staged rows of some SKUs from their parents and their groups, and merges them. */
export async function loadDrafts<Data>(
  job: Job,
  groups: Group<Data>[],
  fieldsOf: (data: Data) => ProductFields,
  fileDestination = "US",
): Promise<{ group: Group<Data>; draft: Draft }[]> {
  const skus = groups.map(({ key }) => key);
  const parentKeys = groups.flatMap(({ rows }) => rows.flatMap(({ data }) => fieldsOf(data).parentKey ?? []));
  const parents = await findStaged<ProductFields>(job, "notes", parentKeys);
  const found = await loadBySkus(job, job.accountId, skus, job.createdAt);
  const bySku = new Map(found.map((product) => [product.sku, product]));
  const drafts = groups.map((group) => {
    const stored = bySku.get(group.key);
    const { rows, destination } = byDestination(
      group.rows.map(({ row, data }) => ({ row, data: withParent(fieldsOf(data), parents) })),
      fileDestination,
    );
    const { fields, conflicts } = mergeRows(rows);
    const draft = {
      fields,
      conflicts,
      destination,
      name: nameOf(fields, stored),
      patch: toPatch(fields, stored?.details),
      stored,
    };
    return { group, draft };
  });
  await inheritFromGroups(
    job,
    skus,
    drafts.map(({ draft }) => draft),
  );
  return drafts;
}
