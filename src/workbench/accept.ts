import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { lockedBySku, withIds } from "../catalog/queries.ts";
import { APPLIED_EVENT } from "../classification/apply.ts";
import { rememberApprovals } from "../classification/approvals.ts";
import { doubtAbout, readSchedule, selectSchedule } from "../classification/schedule.ts";
import { wellFormedHsCode } from "../classification/schemas.ts";
import type { Change } from "../platform/commit.ts";
import type { Database } from "../platform/db/client.ts";
import { jsonb, mustChange } from "../platform/db/sql.ts";
import { defineRoute } from "../platform/http/route.ts";
import { loadWhole } from "../platform/memory/rows.ts";
import { invalidField } from "../values/errors.ts";
import { accountId, idempotencyKey, list, text, uniqueBy } from "../values/fields.ts";
import { withArticles } from "./named.ts";
import { inArticlesOf, selectVariants, type Variant } from "./queries.ts";
import { articleId, MAX_ARTICLES, TAG } from "./schemas.ts";
import { articleName, descriptionFor, listingFor, ownDescription } from "./wording.ts";

const MAX_VARIANTS = 2500;

const item = z.object({
  id: articleId,
  hsCode: wellFormedHsCode.openapi({ description: "The suggested code, or any other." }),
  customsDescription: text(2000)
    .optional()
    .openapi({ description: "Left out, one is written for each variant that has none of your own." }),
});

type Item = z.output<typeof item>;
type Variants = [Variant, ...Variant[]];

interface Acceptance {
  variant: Variant;
  /** The article's. */
  name: string;
  hsCode: string;
  customsDescription: string;
  isWritten: boolean;
}

/** By the id of each article. */
function articlesOf(variants: Variant[]): Map<string, Variants> {
  const articles = Map.groupBy(variants, (variant) => variant.details.group ?? variant).values();
  return new Map([...articles].map((same) => [(same as Variants)[0].id, same as Variants]));
}

function acceptancesOf({ hsCode, customsDescription: given }: Item, variants: Variants): Acceptance[] {
  const [first] = variants;
  const name = articleName(
    first.name,
    variants.map((variant) => variant.name),
  );
  const alike = Map.groupBy(variants, (each) => JSON.stringify([listingFor(name, each), ownDescription(each)]));
  return ([...alike.values()] as Variants[]).flatMap((same) => {
    const customsDescription = given ?? descriptionFor(name, same[0], hsCode, first.answers);
    const isWritten = !given && !ownDescription(same[0]);
    return same.map((variant) => ({ variant, name, hsCode, customsDescription, isWritten }));
  });
}

function store(db: Database, accountId: string, accepted: Acceptance[]): Change {
  const rows = accepted.map(({ variant, hsCode, customsDescription, isWritten }) => ({
    id: variant.id,
    before: variant.details.customsDescription,
    change: { hsCode, customsDescription },
    written: isWritten ? customsDescription : null,
  }));
  const given = sql`jsonb_to_recordset(${jsonb(rows)}) as given (id text, written text)`;
  const locked = lockedBySku(
    accountId,
    withIds(
      accountId,
      rows.map(({ id }) => id),
    ),
  );
  const own = sql`((select ${jsonb(Object.fromEntries(rows.map((row) => [row.id, row])))}) -> id)`;
  // A description that was typed meanwhile is kept.
  const update = sql`
    update products set details = details || (${own} -> 'change'), updated_at = now()
    where ${locked} and details ->> 'customsDescription' is not distinct from ${own} ->> 'before'`;
  const note = sql`
    insert into workbench_notes (account_id, product_id, written_description)
    select ${accountId}, id, written from ${given} order by id
    on conflict (account_id, product_id) do update set written_description = excluded.written_description`;
  // In the article's words, since those are what a like article will be classified by.
  const approvals = accepted.map(({ variant, name, hsCode }) => {
    const details = { ...variant.details, customsDescription: ownDescription(variant) };
    return { product: { ...variant, name, details }, hsCode };
  });
  const events = accepted.flatMap(({ variant: { id, sku, details }, hsCode }) => {
    const previousHsCode = details.hsCode ?? null;
    const payload = { sku, productId: id, hsCode, destinationCountry: "US", previousHsCode, productCreated: false };
    return previousHsCode === hsCode ? [] : { type: APPLIED_EVENT, subjectId: id, payload };
  });
  return {
    writes: [
      mustChange(db, "variants", update, rows.length),
      db.execute(note),
      rememberApprovals(db, accountId, approvals),
    ],
    events,
  };
}

export const acceptArticles = defineRoute({
  id: "acceptArticleCodes",
  method: "post",
  path: "/api/articles/accept",
  tag: TAG,
  summary: "Give articles their tariff codes and customs descriptions",
  description: "Every variant gets the code, which then counts as reviewed and is suggested for like goods.",
  access: "catalog:write",
  body: z.object({
    accountId: accountId.optional(),
    items: list(item, 1, MAX_ARTICLES).superRefine(uniqueBy<Item>("id")),
    idempotencyKey,
  }),
  example: { items: [{ id: "prod_hoodie_001", hsCode: "6110.20.2041" }] },
  response: z.object({
    updated: z.int().openapi({ description: "How many variants." }),
    warnings: z.array(z.object({ id: z.string(), message: z.string() })),
  }),
  async handle(context) {
    const {
      db,
      account,
      body: { items },
    } = context;
    const within = inArticlesOf(
      account.id,
      items.map(({ id }) => id),
    );
    const [rows, scheduleRows] = await loadWhole(context, [
      selectVariants(within, MAX_VARIANTS + 1),
      selectSchedule(db),
    ]);
    if (rows.length > MAX_VARIANTS)
      throw invalidField("items", `These articles have more than ${MAX_VARIANTS} variants. Accept fewer at a time.`);
    const accepted = withArticles(items, articlesOf(rows)).flatMap((named) => acceptancesOf(...named));
    const schedule = readSchedule(scheduleRows);
    const warnings = items.flatMap(({ id, hsCode }) => {
      const message = doubtAbout(schedule, hsCode);
      return message ? { id, message } : [];
    });
    return { body: { updated: accepted.length, warnings }, ...store(db, account.id, accepted) };
  },
});
