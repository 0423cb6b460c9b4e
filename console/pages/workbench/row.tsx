import type { ComponentChildren, VNode } from "preact";
import type { Article, ArticleDuty } from "../../app/api.ts";
import { Button } from "../../ui/action.tsx";
import { Badge } from "../../ui/badge.tsx";
import { clipped, count, countryName, joined } from "../../ui/format.ts";
import { plain } from "../../ui/wording.ts";
import { canAccept, hasQuestion } from "./articles.ts";
import { pickCode } from "./code-picker.tsx";
import { shownCode } from "./duties.ts";
import { accept, type Extra, editDescription, setExtra, setMaker, setOrigin, setWeight } from "./edits.tsx";
import { inBrief } from "./schedule-words.ts";

const DESCRIPTION_LENGTH = 90;
const UNSURE_BELOW = 0.6;

/** A value that is edited by pressing it. */
function Editable(props: { label: string; isMissing?: boolean; onClick(): void; children: ComponentChildren }): VNode {
  return (
    <button type="button" class={props.isMissing ? "link lacking" : "link"} title={props.label} onClick={props.onClick}>
      {props.children}
      <span class="unseen">: {props.label}</span>
    </button>
  );
}

function Standing({ article }: { article: Article }): VNode | null {
  const { suggestion, missing } = article;
  if (!missing.includes("hsCode")) return <Badge value="approved" label="Saved" />;
  if (!suggestion?.hsCode) return null;
  if (suggestion.question) return <Badge value="pending" label="Best guess" />;
  if (suggestion.confidence < UNSURE_BELOW) return <Badge value="pending" label="Check this" />;
  return <Badge value="queued" label={suggestion.source === "similar" ? "As a like article" : "Suggested"} />;
}

function Code({ article }: { article: Article }): VNode {
  const { name, group, suggestion, hsCode, hsCodeDoubt, mixed } = article;
  const code = shownCode(article);
  const words = suggestion?.hsCode ? suggestion.hsDescription : article.hsDescription;
  if (mixed.includes("hsCode")) {
    return <a href={`#/products/${encodeURIComponent(group ?? "")}`}>Its variants have different codes</a>;
  }
  return (
    <>
      <Editable label={`Choose the code of ${name}`} isMissing={!code} onClick={() => pickCode(article)}>
        {code ? <strong>{code}</strong> : "Choose a code"}
      </Editable>{" "}
      <Standing article={article} />
      {words && <small title={words}>{inBrief(words)}</small>}
      {!code && suggestion && <small>{plain(suggestion.reason)}</small>}
      {hsCodeDoubt && <small class={code === hsCode ? undefined : "doubt"}>{hsCodeDoubt}</small>}
    </>
  );
}

function Description({ article }: { article: Article }): VNode {
  const { name, suggestion, customsDescription, mixed } = article;
  const words = suggestion?.customsDescription ?? customsDescription;
  const absent = mixed.includes("customsDescription") ? "Differs by variant" : "Describe it";
  return (
    <Editable label={`Describe ${name}`} onClick={() => editDescription(article)}>
      <span class={words === customsDescription ? undefined : "proposed"}>
        {words ? clipped(words, DESCRIPTION_LENGTH) : absent}
      </span>
    </Editable>
  );
}

function Making({ article, extra }: Pick<RowProps, "article" | "extra">): VNode {
  const { name, countryOfOrigin, manufacturer, usmca, missing, mixed } = article;
  const value = (need: Article["missing"][number], shown: string | null | undefined, absent: string): string =>
    mixed.includes(need)
      ? "Differs by variant"
      : shown && missing.includes(need)
        ? `${shown} (incomplete)`
        : shown || absent;
  return (
    <>
      <Editable
        label={`Set the origin of ${name}`}
        isMissing={missing.includes("countryOfOrigin")}
        onClick={() => setOrigin([article])}
      >
        {value("countryOfOrigin", countryOfOrigin && countryName(countryOfOrigin), "Add origin")}
      </Editable>
      <Editable
        label={`Set the maker of ${name}`}
        isMissing={missing.includes("manufacturer")}
        onClick={() => setMaker([article])}
      >
        {value("manufacturer", manufacturer?.name, "Add maker")}
      </Editable>
      {missing.includes("weightKg") && (
        <Editable label={`Set the weight of ${name}`} isMissing onClick={() => setWeight([article])}>
          Add weight
        </Editable>
      )}
      {extra && (
        <Editable label={name} isMissing onClick={() => setExtra(article, extra)}>
          Set {extra.name}
        </Editable>
      )}
      {usmca && <small>USMCA claim {usmca.criterion}</small>}
    </>
  );
}

function Duty({ duty: { status, rate, rateWithUsmca, notes } }: { duty: ArticleDuty }): VNode {
  const why = notes.map(plain).join("\n");
  if (status === "banned")
    return (
      <span title={why}>
        <Badge value="blocked" label="Banned" />
      </span>
    );
  if (!rate) return <small title={why}>Not known</small>;
  return (
    <div title={why}>
      {status === "indicative" && "About "}
      {rate}
      {status === "base_only" && <small>before origin</small>}
      {rateWithUsmca && <small>{rateWithUsmca} with USMCA</small>}
    </div>
  );
}

interface RowProps {
  article: Article;
  duty: ArticleDuty | undefined;
  extra: Extra | undefined;
  isSelected: boolean;
  onSelect(asRange: boolean): void;
  /** An option's id, null for none of them, or undefined to forget all answers. */
  onAnswer(option: string | null | undefined): void;
}

function Question({ article: { name, suggestion, answerCount }, onAnswer }: RowProps): VNode | null {
  const question = suggestion?.question;
  const again = answerCount > 0 && (
    <button type="button" class="link" aria-label={`Answer again: ${name}`} onClick={() => onAnswer(undefined)}>
      Answer again
    </button>
  );
  if (!question) return again ? <small class="answered">{again}</small> : null;
  return (
    <fieldset class="question" key={question.id}>
      <legend>{question.text}</legend>
      {question.options.map(({ id, label }, at) => (
        <button key={id} type="button" onClick={() => onAnswer(id)}>
          <kbd>{at + 1}</kbd> {label}
        </button>
      ))}
      {!question.options.some(({ label }) => label === "Something else") && (
        <button type="button" onClick={() => onAnswer(null)}>
          <kbd>0</kbd> None of these
        </button>
      )}
      {again}
    </fieldset>
  );
}

export function Row(props: RowProps): VNode {
  const { article, duty, isSelected, onSelect } = props;
  const { id, name, sku, variantCount, description, missing } = article;
  const about = joined([variantCount > 1 && count(variantCount, "variant"), description ?? sku], " · ");
  return (
    <li class={isSelected ? "article selected" : "article"} data-id={id} aria-label={name}>
      <label class="checkbox name">
        <input
          type="checkbox"
          aria-label={`Select ${name}`}
          checked={isSelected}
          onClick={(event) => onSelect(event.shiftKey)}
        />
        <span>
          <strong>{name}</strong>
          <small>{clipped(about, DESCRIPTION_LENGTH)}</small>
        </span>
      </label>
      <div class="code" data-label="Code">
        <div>
          <Code article={article} />
        </div>
      </div>
      <div data-label="Invoice">
        <div>
          <Description article={article} />
        </div>
      </div>
      <div data-label="Made">
        <div class="making">
          <Making {...props} />
        </div>
      </div>
      <div class="duty" data-label="Duty">
        {duty && <Duty duty={duty} />}
      </div>
      <div class="verdict">
        {canAccept(article) && !hasQuestion(article) && (
          <Button label="Accept" subject={name} onClick={() => accept([article])} />
        )}
      </div>
      {missing.includes("hsCode") && <Question {...props} />}
    </li>
  );
}
