import { useEffect, useState } from "preact/hooks";
import { type Article, type ArticleDuty, api } from "../../app/api.ts";

export function shownCode({ suggestion, hsCode }: Article): string | null {
  return suggestion?.hsCode ?? hsCode;
}

function keyOf(article: Article): string {
  const { id, countryOfOrigin, usmca, weightKg } = article;
  return [id, shownCode(article), countryOfOrigin, usmca?.criterion, weightKg].join(" ");
}

/** Each row's duty. It comes after the rows, since it follows from their codes, and is asked again only where they change. */
export function useDuties(articles: Article[]): (article: Article) => ArticleDuty | undefined {
  const [known, setKnown] = useState(new Map<string, ArticleDuty>());
  const wanted = articles.filter((article) => shownCode(article) && !known.has(keyOf(article)));
  useEffect(() => {
    if (wanted.length === 0) return;
    const items = wanted.map((article) => ({ id: article.id, hsCode: shownCode(article) ?? "" }));
    api.rateArticles({ items }).then(
      ({ data }) => {
        const added = wanted.map((article, at) => [keyOf(article), data[at] as ArticleDuty] as const);
        setKnown((old) => new Map([...old, ...added]));
      },
      // The rows are of use without it, and the next change asks again.
      () => {},
    );
  }, [wanted.map(keyOf).join()]);
  return (article) => known.get(keyOf(article));
}
