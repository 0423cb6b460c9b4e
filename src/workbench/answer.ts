import { z } from "@hono/zod-openapi";
import { sql } from "drizzle-orm";
import { answersField } from "../classification/schemas.ts";
import { suggestionQueries } from "../classification/suggest.ts";
import { jsonb, mustChange } from "../platform/db/sql.ts";
import { defineRoute } from "../platform/http/route.ts";
import { found, invalidField } from "../values/errors.ts";
import { accountId, idempotencyKey, list, uniqueBy } from "../values/fields.ts";
import { knowledgeIn, presentArticle } from "./article.ts";
import { withArticles } from "./named.ts";
import { inArticlesOf, selectArticles } from "./queries.ts";
import { article, articleId, MAX_ARTICLES, TAG } from "./schemas.ts";

const item = z.object({
  id: articleId,
  answers: answersField.nullable().openapi({
    description: "By question id, an option's id, or null for none of them. They join earlier ones; null forgets all.",
  }),
});

export const answerArticles = defineRoute({
  id: "answerArticleQuestions",
  method: "post",
  path: "/api/articles/answer",
  tag: TAG,
  summary: "Answer the classifier's questions about articles",
  description: "The answers are kept, and each article comes back with its new suggestion. No product changes.",
  access: "catalog:write",
  body: z.object({
    accountId: accountId.optional(),
    items: list(item, 1, MAX_ARTICLES).superRefine(uniqueBy<z.output<typeof item>>("id")),
    idempotencyKey,
  }),
  example: { items: [{ id: "prod_hoodie_001", answers: null }] },
  response: z.object({ data: z.array(article) }),
  async handle({ db, load, account, body: { items } }) {
    const within = inArticlesOf(
      account.id,
      items.map(({ id }) => id),
    );
    const [{ rows }, ...known] = await load([
      selectArticles(db, account.id, { within, limit: MAX_ARTICLES }),
      ...suggestionQueries(db, account.id, sql`true`),
    ]);
    const byId = new Map(found(rows, "Catalog").page.map((row) => [row.first.id, row]));
    const changes = withArticles(items, byId).map(([{ id, answers: given }, row], at) => {
      const before = row.first.answers;
      const answers = given ? { ...before, ...given } : {};
      const [tooMany] = answersField.safeParse(answers).error?.issues ?? [];
      if (tooMany) throw invalidField(`items.${at}.answers`, `${tooMany.message} Start again.`);
      return { note: { id, before, answers }, row: { ...row, first: { ...row.first, answers } } };
    });
    const notes = jsonb(Object.fromEntries(changes.map(({ note }) => [note.id, note])));
    const upsert = sql`
      insert into workbench_notes as stored (account_id, product_id, answers)
      select ${account.id}, key, value -> 'answers' from jsonb_each(${notes}) order by key
      on conflict (account_id, product_id) do update set answers = excluded.answers
      where stored.answers = ${notes} -> stored.product_id -> 'before'`;
    const knowledge = knowledgeIn(known);
    return {
      body: { data: changes.map(({ row }) => presentArticle(knowledge, row)) },
      writes: [mustChange(db, "answers", upsert, changes.length)],
    };
  },
});
