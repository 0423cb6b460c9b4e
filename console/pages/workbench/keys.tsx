import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Article } from "../../app/api.ts";
import { hasQuestion } from "./articles.ts";
import { pickCode } from "./code-picker.tsx";
import { accept, editDescription, setClaim, setMaker, setOrigin } from "./edits.tsx";

interface Bench {
  rows: Article[];
  /** The row that has the focus, or -1. */
  at: number;
  selected: Article[];
  focus(at: number): void;
  select(articles: Article[]): void;
  answer(article: Article, option: string | null): Promise<Article | undefined>;
}

/** The next row with a question, from the top again if need be. */
export function nextQuestion(rows: Article[], after: number): number {
  const below = rows.findIndex((row, at) => at > after && hasQuestion(row));
  return below >= 0 ? below : rows.findIndex((row, at) => at !== after && hasQuestion(row));
}

function step({ rows, at, selected, focus, select }: Bench, by: number, extending: boolean): void {
  const to = Math.min(Math.max(at + by, 0), rows.length - 1);
  if (extending) select([...selected, ...rows.filter((_, place) => place === at || place === to)]);
  focus(to);
}

async function answerBy(digit: number, { rows, at, focus, answer }: Bench): Promise<void> {
  const row = rows[at];
  const options = row?.suggestion?.question?.options;
  const option = digit === 0 ? null : options?.[digit - 1]?.id;
  if (!row || !options || option === undefined) return;
  const answered = await answer(row, option);
  if (answered) focus(hasQuestion(answered) || nextQuestion(rows, at) < 0 ? at : nextQuestion(rows, at));
}

const ON_SELECTION: Record<string, (articles: Article[]) => void> = {
  a: accept,
  o: setOrigin,
  m: setMaker,
  u: setClaim,
};
const ON_ROW: Record<string, (article: Article) => void> = { c: pickCode, d: editDescription };

/** What a key does in the list, if anything. */
function actionFor(event: KeyboardEvent, bench: Bench): (() => unknown) | undefined {
  const { rows, at, selected, focus, select } = bench;
  const [key, row] = [event.key.toLowerCase(), rows[at]];
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  // Outside the list, the arrows scroll the page.
  if (key.startsWith("arrow") && !row) return undefined;
  if (key === "arrowdown" || key === "j") return () => step(bench, 1, event.shiftKey);
  if (key === "arrowup" || key === "k") return () => step(bench, -1, event.shiftKey);
  if (key === "q") return () => focus(nextQuestion(rows, at));
  if (key === "*") return () => select(rows);
  if (key === "escape") return () => select([]);
  // A held key must not answer or accept row after row.
  if (event.repeat) return undefined;
  if (/^\d$/.test(key)) return () => answerBy(Number(key), bench);
  const targets = selected.length > 0 ? selected : row ? [row] : [];
  const [onSelection, onRow] = [ON_SELECTION[key], ON_ROW[key]];
  if (onSelection && targets.length > 0) return () => onSelection(targets);
  return onRow && row ? () => onRow(row) : undefined;
}

export function useKeys(benchNow: () => Bench): void {
  useLayoutEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if ((event.target as Element).closest("dialog, nav, input:not([type=checkbox])")) return;
      const action = actionFor(event, benchNow());
      if (!action) return;
      event.preventDefault();
      action();
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  });
}

const KEYS = {
  "↓ ↑": "Move between rows; with Shift, select them",
  Space: "Select a row; * selects all, and Esc none",
  Q: "Go to the next question",
  "1 to 5": "Answer it; 0 is none of these",
  A: "Accept the suggestion",
  "C, D": "Choose the code, or edit the description",
  "O, M, U": "Set the origin, the maker or the USMCA claim",
};

export function KeyHelp(): VNode {
  return (
    <details class="keys">
      <summary>Keyboard</summary>
      <dl class="facts">
        {Object.entries(KEYS).map(([keys, meaning]) => (
          <div key={keys}>
            <dt>{keys}</dt>
            <dd>{meaning}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
