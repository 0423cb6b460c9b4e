import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Article, api } from "../../app/api.ts";
import { Action, Button, showProblem } from "../../ui/action.tsx";
import { count } from "../../ui/format.ts";
import { allArticles, canAccept, hasQuestion, type Query } from "./articles.ts";
import { useDuties } from "./duties.ts";
import { EXTRAS } from "./edits.tsx";
import { nextQuestion, useKeys } from "./keys.tsx";
import { Row } from "./row.tsx";
import { SelectionBar } from "./selection.tsx";

/** The rows as loaded, with those that an answer has changed since. An answer need not load the page again. */
function useAnswers(
  loaded: Article[],
): [Article[], (article: Article, option?: string | null) => Promise<Article | undefined>] {
  const answered = useMemo(() => new Map<string, Article>(), [loaded]);
  const pending = useRef(new Set<string>()).current;
  const latest = useRef(answered);
  latest.current = answered;
  const [, setCount] = useState(0);

  async function answer({ id, suggestion }: Article, option?: string | null): Promise<Article | undefined> {
    if (pending.has(id)) return undefined;
    pending.add(id);
    try {
      const answers = option === undefined ? null : { [suggestion?.question?.id ?? ""]: option };
      const [article] = (await api.answerArticleQuestions({ items: [{ id, answers }] })).data;
      if (article) latest.current.set(id, article);
      setCount((before) => before + 1);
      return article;
    } catch (error) {
      return void showProblem(error);
    } finally {
      pending.delete(id);
    }
  }
  return [loaded.map((article) => answered.get(article.id) ?? article), answer];
}

function nextStep(rows: Article[]): string {
  const questions = rows.filter(hasQuestion).length;
  const lack = (need: Article["missing"][number]): boolean => rows.some(({ missing }) => missing.includes(need));
  if (questions > 0) return `${count(questions, "question")} to answer`;
  if (rows.some(canAccept)) return "Check the suggestions, then select and accept them.";
  if (lack("manufacturer") || lack("countryOfOrigin")) return "Select the articles of one maker, and set the maker.";
  return lack("hsCode") ? "Choose the codes that are left." : "";
}

interface SheetProps {
  loaded: Article[];
  /** How many the query finds, on all pages. */
  total: number;
  query: Query;
}

/** One page of articles, with their selection and their keys. */
export function Sheet({ loaded, total, query }: SheetProps): VNode {
  const [rows, answer] = useAnswers(loaded);
  const dutyOf = useDuties(rows);
  const [ids, setIds] = useState(new Set<string>());
  const [everything, setEverything] = useState<Article[]>();
  const list = useRef<HTMLUListElement>(null);
  const anchor = useRef(0);
  const lastAt = useRef(-1);
  // Only what is on the screen stays selected, so that nothing is changed unseen.
  const selected = everything ?? rows.filter(({ id }) => ids.has(id));
  const isWholePage = selected.length >= rows.length;
  useEffect(() => setEverything(undefined), [loaded]);

  function select(articles: Article[]): void {
    setEverything(undefined);
    setIds(new Set(articles.map(({ id }) => id)));
  }

  function toggle(article: Article, at: number, asRange: boolean): void {
    const from = asRange ? anchor.current : at;
    const range = rows.slice(Math.min(from, at), Math.max(from, at) + 1);
    const onPage = rows.filter(({ id }) => ids.has(id));
    select(ids.has(article.id) ? onPage.filter((row) => !range.includes(row)) : [...onPage, ...range]);
    anchor.current = at;
  }

  function focus(at: number): void {
    const row = list.current?.children[at];
    row?.querySelector("input")?.focus({ preventScroll: true });
    row?.scrollIntoView({ block: "nearest" });
  }

  const focusedRow = (): number => [...(list.current?.children ?? [])].findIndex((row) => row.matches(":focus-within"));

  // The button that had the focus goes away with its question or its row. The keys should go on from there.
  useLayoutEffect(() => {
    if (document.activeElement !== document.body || lastAt.current < 0) return;
    list.current?.children[Math.min(lastAt.current, rows.length - 1)]
      ?.querySelector("input")
      ?.focus({ preventScroll: true });
  });

  useKeys(() => ({ rows, at: focusedRow(), selected, focus, select, answer }));

  return (
    <div class="sheet">
      <div class="articles">
        <div class="toolbar">
          <label class="checkbox">
            <input
              type="checkbox"
              checked={isWholePage}
              indeterminate={!isWholePage && selected.length > 0}
              onClick={() => select(isWholePage ? [] : rows)}
            />
            Select all{total > rows.length && " on this page"}
          </label>
          {isWholePage && total > selected.length && (
            <Action
              label={`Select all ${count(total, "article")}`}
              keepsPage
              run={async () => setEverything(await allArticles(query))}
            />
          )}
          <span class="next">
            <span role="status">{nextStep(rows)}</span>
            {rows.some(hasQuestion) && <Button label="Go to the next" onClick={() => focus(nextQuestion(rows, -1))} />}
          </span>
        </div>
        <div class="article titles" aria-hidden="true">
          {["Article", "Tariff code", "On the invoice", "Origin, maker", "Duty"].map((title) => (
            <span key={title}>{title}</span>
          ))}
        </div>
        <ul ref={list} aria-label="Articles" onFocusIn={() => (lastAt.current = focusedRow())}>
          {rows.map((article, at) => (
            <Row
              key={article.id}
              article={article}
              duty={dutyOf(article)}
              extra={EXTRAS[query.code ?? ""]}
              isSelected={ids.has(article.id)}
              onSelect={(asRange) => toggle(article, at, asRange)}
              onAnswer={(option) => answer(article, option)}
            />
          ))}
        </ul>
      </div>
      {selected.length > 0 && <SelectionBar selected={selected} onClear={() => select([])} />}
    </div>
  );
}
