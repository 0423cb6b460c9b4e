import { type Article, api, type Input } from "../../app/api.ts";

export type Query = Pick<Input<"listArticles">, "q" | "missing" | "exportId" | "code">;

export const ARTICLES_PER_PAGE = 100;

// The API's limits for one request.
const MAX_LISTED = 1000;
const MAX_VARIANTS = 2500;

export const hasQuestion = ({ suggestion }: Article): boolean => !!suggestion?.question;

export const canAccept = ({ suggestion }: Article): boolean => !!suggestion?.hsCode;

/** Those of every page, without their suggestions. */
export async function allArticles(query: Query): Promise<Article[]> {
  const articles: Article[] = [];
  let cursor: string | undefined;
  do {
    const page = await api.listArticles({ ...query, suggest: "false", limit: MAX_LISTED, cursor });
    articles.push(...page.data);
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  return articles;
}

function inBatches(articles: Article[]): Article[][] {
  const batches: Article[][] = [];
  let variants = Infinity;
  for (const article of articles) {
    variants += article.variantCount;
    if (variants > MAX_VARIANTS || batches.at(-1)?.length === MAX_LISTED) {
      batches.push([]);
      variants = article.variantCount;
    }
    batches.at(-1)?.push(article);
  }
  return batches;
}

/** Sets these fields on every variant. */
export async function updateArticles(articles: Article[], set: Input<"bulkUpdateProducts">["set"]): Promise<void> {
  for (const batch of inBatches(articles)) {
    const groups = batch.flatMap(({ group }) => group ?? []);
    await api.bulkUpdateProducts({ groups, productIds: batch.flatMap(({ id, group }) => (group ? [] : id)), set });
  }
}

export async function acceptSuggestions(articles: Article[]): Promise<void> {
  for (const batch of inBatches(articles)) {
    await api.acceptArticleCodes({
      items: batch.map(({ id, suggestion }) => ({ id, hsCode: suggestion?.hsCode ?? "" })),
    });
  }
}
