import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Article, api } from "../../app/api.ts";
import { refresh, useLoad } from "../../app/load.ts";
import { closeDialog, showDialog } from "../../ui/dialog.tsx";
import { count, tariffCode } from "../../ui/format.ts";
import { Loaded, Problem } from "../../ui/loaded.tsx";
import { useSettled } from "../../ui/settled.ts";
import { announce } from "../../ui/toast.tsx";

interface Line {
  hsCode: string;
  description: string;
}

const SHOWN_LINES = 20;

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

async function linesFor(article: Article, search: string): Promise<Line[]> {
  if (!search) return suggestedLines(article);
  const digits = digitsOf(search);
  if (digits === undefined) {
    const lines = (await Promise.all([suggestedLines({ name: search }), scheduleLines(search)])).flat();
    return lines.filter(({ hsCode }, at) => lines.findIndex((line) => line.hsCode === hsCode) === at);
  }
  const lines = digits.length >= 4 ? await scheduleLines(digits) : [];
  if (lines.length > 0 || digits.length !== 10) return lines;
  return [{ hsCode: tariffCode(digits), description: "The loaded schedule does not have this code. Check it first." }];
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
      <Loaded state={lines}>
        {(found) => (
          <div class="suggestions">
            <small>
              {found.length > 0 ? "Choose the line that fits." : "Nothing fits. Try other words, in English."}
            </small>
            {found.map(({ hsCode, description }) => (
              <button key={hsCode} type="button" onClick={() => choose(hsCode)}>
                <strong>{hsCode}</strong>
                <small>{description.replaceAll(" > ", " › ")}</small>
              </button>
            ))}
          </div>
        )}
      </Loaded>
    </div>
  );
}

export function pickCode(article: Article): void {
  showDialog({ title: `Tariff code for ${article.name}`, content: <CodePicker article={article} /> });
}
