import { z } from "@hono/zod-openapi";
import { and, type SQL, sql } from "drizzle-orm";
import { mentioning } from "../catalog/filters.ts";
import { products } from "../catalog/tables.ts";
import { suggestionQueries } from "../classification/suggest.ts";
import { messageCode } from "../exports/messages/route.ts";
import { storedMessages } from "../exports/messages/stored.ts";
import { type ExportKey, exportKeyOf, selectStanding } from "../exports/queries.ts";
import { requireScope } from "../platform/auth/permissions.ts";
import { endPage, pageQuery } from "../platform/http/paging.ts";
import { defineRoute } from "../platform/http/route.ts";
import { PAGE_WEIGHT, withRoom } from "../platform/memory/rows.ts";
import { found } from "../values/errors.ts";
import { queryFlag, recordId, text } from "../values/fields.ts";
import { knowledgeIn, presentArticle } from "./article.ts";
import { selectArticles } from "./queries.ts";
import { article, MAX_ARTICLES, NEEDS, TAG } from "./schemas.ts";

const query = pageQuery
  .extend({
    q: text(100).optional().openapi({ description: "Part of a SKU, a name or a category." }),
    missing: z
      .enum(["any", ...NEEDS])
      .optional()
      .openapi({
        description: "any is a code, an origin or a maker. A short or ended code counts as missing.",
      }),
    exportId: recordId.optional().openapi({ description: "Articles that this export has a message about." }),
    code: messageCode.optional().openapi({ description: "With exportId, only messages of this code count." }),
    suggest: queryFlag.optional().openapi({ description: `Unless it is false, limit is at most ${MAX_ARTICLES}.` }),
  })
  .refine(({ suggest, limit }) => suggest === "false" || limit <= MAX_ARTICLES, {
    path: ["limit"],
    message: `A page with suggestions has at most ${MAX_ARTICLES} articles.`,
  })
  .refine(({ code, exportId }) => !code || exportId, { path: ["code"], message: "A code needs an exportId." });

/** A message about the whole entry may list its products. */
function namedIn(key: ExportKey, code: string | undefined): SQL {
  return sql`${products.id} in (
    select named #>> '{}' from (${storedMessages(key, { code })}) messages,
    jsonb_array_elements(jsonb_path_query_array(message, '$.details.products[*].productId') || (message -> 'product_id')) named)`;
}

export const listArticles = defineRoute({
  id: "listArticles",
  method: "get",
  path: "/api/articles",
  tag: TAG,
  summary: "List articles, with what each lacks and its suggested code",
  description:
    "An article is a group of variants, or a product without a group. Kits and what needs no shipping are left out.",
  access: "catalog:read",
  query,
  response: z.object({
    data: z.array(article),
    nextCursor: z.string().nullable(),
    counts: z
      .record(z.enum(["all", "any", ...NEEDS]), z.int())
      .openapi({ description: "How many articles each value of missing would find, with the other filters." }),
  }),
  errors: [404],
  async handle(context) {
    const { db, account } = context;
    const { q, missing, exportId, code, cursor, limit } = context.query;
    const suggest = context.query.suggest !== "false";
    if (exportId) requireScope(context, "exports:read", ["exports:plan"]);
    const key = exportKeyOf(context, exportId ?? "");
    const anyVariant = and(
      q ? mentioning(q, { category: true }) : undefined,
      exportId ? namedIn(key, code) : undefined,
    );
    const afterSeq = cursor ? Number.parseInt(cursor, 36) : 0;
    const { result, isCut } = await withRoom(context.memory, PAGE_WEIGHT, async (room) => {
      const [batches, { rows }, ...known] = await context.load([
        selectStanding(db, key),
        selectArticles(db, account.id, { anyVariant, missing, afterSeq, limit: limit + 1, room }),
        ...suggestionQueries(db, account.id, sql`${suggest}::boolean`),
      ]);
      if (exportId) found(batches, "Export batch");
      const { page, counts } = found(rows, "Catalog");
      return { weight: page.at(-1)?.weight ?? 0, result: { page, counts, known } };
    });
    const knowledge = suggest ? knowledgeIn(result.known) : undefined;
    const { rows, last } = endPage(result.page, limit, isCut);
    const data = rows.map((row) => presentArticle(knowledge, row));
    return { body: { data, nextCursor: last?.seq.toString(36) ?? null, counts: result.counts } };
  },
});
