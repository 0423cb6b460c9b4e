import { Fragment, type VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Article, api } from "../../app/api.ts";
import { refresh, useLoad } from "../../app/load.ts";
import { closeDialog, showDialog } from "../../ui/dialog.tsx";
import { clipped, count, tariffCode } from "../../ui/format.ts";
import { Loaded, Problem } from "../../ui/loaded.tsx";
import { useSettled } from "../../ui/settled.ts";
import { announce } from "../../ui/toast.tsx";
import { shownCode } from "./duties.ts";
import { sharedSteps, stepsOf } from "./schedule-words.ts";

interface Line {
  hsCode: string;
  description: string;
}

const SHOWN_LINES = 40;
const HEADING_DIGITS = 4;
const TITLE_LENGTH = 120;

const digitsOf = (text: string): string | undefined => (/^[\d.\s]+$/.test(text) ? text.replace(/\D/g, "") : undefined);

async function scheduleLines(q: string): Promise<Line[]> {
  const { data } = await api.searchTariff({ q, limit: SHOWN_LINES });
  return data.map(({ hsCode, fullDescription }) => ({ hsCode, description: fullDescription }));
}

async function suggestedLines(item: Pick<Article, "name"> & Partial<Article>): Promise<Line[]> {
  const { name, description, category, materials } = item;
  const { classification } = await api.classifyItem({ name, description, category, materials });
  const { hsCode, referenceDescription = "", alternatives } = classification;
  const lines = [...(hsCode ? [{ hsCode, description: referenceDescription }] : []), ...alternatives];
  return lines.map((line) => ({ ...line, hsCode: tariffCode(line.hsCode) }));
}

async function together(...lists: Promise<Line[]>[]): Promise<Line[]> {
  const lines = (await Promise.all(lists)).flat();
  return lines.filter(({ hsCode }, at) => lines.findIndex((line) => line.hsCode === hsCode) === at);
}

async function linesFor(article: Article, search: string): Promise<Line[]> {
  const subheading = shownCode(article)?.slice(0, "0000.00".length);
  if (!search) return together(suggestedLines(article), ...(subheading ? [scheduleLines(subheading)] : []));
  const digits = digitsOf(search);
  if (digits === undefined) return together(suggestedLines({ name: search }), scheduleLines(search));
  const lines = digits.length >= 4 ? await scheduleLines(digits) : [];
  if (lines.length > 0 || digits.length !== 10) return lines;
  return [{ hsCode: tariffCode(digits), description: "The loaded schedule does not have this code. Check it first." }];
}

/** What the lines of one heading share is said once, so that each shows only how it differs. */
function Lines({ lines, onChoose }: { lines: Line[]; onChoose(hsCode: string): void }): VNode {
  if (lines.length === 0) return <p class="lead">Nothing fits. Try other words, in English.</p>;
  const headings = [...new Set(lines.map(({ hsCode }) => hsCode.slice(0, HEADING_DIGITS)))];
  return (
    <div class="suggestions">
      <small>Choose the line that fits.</small>
      {headings.map((heading) => {
        const under = lines.filter(({ hsCode }) => hsCode.startsWith(heading));
        const paths = under.map(({ description }) => stepsOf(description));
        const shared = Math.max(sharedSteps(paths), paths[0] && paths[0].length > 1 ? 1 : 0);
        const title = paths[0]?.slice(0, shared).map((step) => clipped(step, TITLE_LENGTH));
        return (
          <Fragment key={heading}>
            {shared > 0 && <p>{title?.join(" › ")}</p>}
            {under.map(({ hsCode }, at) => (
              <button key={hsCode} type="button" onClick={() => onChoose(hsCode)}>
                <strong>{hsCode}</strong> {paths[at]?.slice(shared).join(" › ")}
              </button>
            ))}
          </Fragment>
        );
      })}
    </div>
  );
}

function CodePicker({ article }: { article: Article }): VNode {
  const [typed, setTyped] = useState("");
  const [error, setError] = useState<unknown>();
  const search = useSettled(typed.trim());
  const lines = useLoad(() => linesFor(article, search), { subject: search });
  useEffect(() => setError(undefined), [search]);

  async function choose(hsCode: string): Promise<void> {
    try {
      await api.acceptArticleCodes({ items: [{ id: article.id, hsCode }] });
      closeDialog();
      announce(`${article.name} has the code ${hsCode}.`);
      refresh();
    } catch (failure) {
      setError(failure);
    }
  }

  return (
    <div class="stack">
      {article.mixed.includes("hsCode") && (
        <p class="notice warn">
          Its {count(article.variantCount, "variant")} have different codes. All will get this one.
        </p>
      )}
      <div class="field">
        <label for="code-search">What it is, or its code</label>
        <input
          id="code-search"
          type="search"
          autocomplete="off"
          maxLength={200}
          placeholder="Such as linen dish towel, or 6302.59"
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </div>
      {error !== undefined && <Problem error={error} />}
      <Loaded state={lines}>{(found) => <Lines lines={found} onChoose={choose} />}</Loaded>
    </div>
  );
}

export function pickCode(article: Article): void {
  showDialog({ title: `Tariff code for ${article.name}`, content: <CodePicker article={article} /> });
}
