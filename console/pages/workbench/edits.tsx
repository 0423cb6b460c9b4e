import type { ComponentChildren, VNode } from "preact";
import { type Article, api, type Input } from "../../app/api.ts";
import { useLoad } from "../../app/load.ts";
import { ask, perform } from "../../ui/action.tsx";
import { COUNTRY_HINT } from "../../ui/address.tsx";
import { Checkbox, Field } from "../../ui/fields.tsx";
import { count } from "../../ui/format.ts";
import { Loaded } from "../../ui/loaded.tsx";
import { announce } from "../../ui/toast.tsx";
import type { Values } from "../../ui/values.ts";
import { type PartName, ProductFields, readParts } from "../products/parts.tsx";
import { acceptSuggestions, canAccept, hasQuestion, updateArticles } from "./articles.ts";
import { MakerFields, readMaker } from "./maker.tsx";

// Each of these opens a dialog that changes every variant of some articles.

type Need = Article["missing"][number];
type Fields = Input<"bulkUpdateProducts">["set"];

function named(articles: Article[]): string {
  return articles.length === 1 && articles[0] ? articles[0].name : count(articles.length, "article");
}

const lacking = (articles: Article[], need: Need): Article[] =>
  articles.filter(({ missing }) => missing.includes(need));

interface Filling {
  need: Need;
  title: string;
  fields: ComponentChildren;
  read(values: Values): Fields;
  after?(values: Values, changed: Article[], set: Fields): Promise<unknown>;
}

/** Where only some articles lack the field, the others keep theirs unless the user says otherwise. */
function fill(articles: Article[], { need, title, fields, read, after }: Filling): void {
  const without = lacking(articles, need);
  const kept = without.length > 0 ? articles.length - without.length : 0;
  const differing = articles.filter(({ mixed }) => mixed.includes(need)).length;
  async function run(values: Values): Promise<void> {
    const changed = kept > 0 && !values.checked("replace") ? without : articles;
    const set = read(values);
    await updateArticles(changed, set);
    await after?.(values, changed, set);
  }
  ask(`${title} of ${named(kept > 0 ? without : articles)}`, {
    submit: "Save",
    done: "Saved.",
    run,
    children: (
      <>
        {fields}
        {kept > 0 && (
          <Checkbox name="replace" label={`Also replace it on the ${count(kept, "other article")} selected`} />
        )}
        {differing > 0 && (
          <p class="notice warn">The variants of {count(differing, "article")} differ now. Saving makes them alike.</p>
        )}
      </>
    ),
  });
}

export function setOrigin(articles: Article[]): void {
  const hint = `Where the goods were made, not where they are stocked. ${COUNTRY_HINT}`;
  fill(articles, {
    need: "countryOfOrigin",
    title: "Origin",
    fields: <Field name="countryOfOrigin" label="Country of origin" hint={hint} required wide />,
    read: (values) => ({ countryOfOrigin: values.text("countryOfOrigin") }),
  });
}

const withoutOrigin = (articles: Article[]): Article[] =>
  articles.filter(({ countryOfOrigin, mixed }) => !countryOfOrigin && !mixed.includes("countryOfOrigin"));

export function setMaker(articles: Article[]): void {
  fill(articles, {
    need: "manufacturer",
    title: "Maker",
    fields: (
      <>
        <MakerFields />
        {withoutOrigin(articles).length > 0 && (
          <Checkbox
            name="origin"
            label="Where the origin is missing, the goods were made in this maker's country"
            checked
          />
        )}
      </>
    ),
    read: (values) => ({ manufacturer: readMaker(values) }),
    after: async (values, changed, { manufacturer }) =>
      values.checked("origin") &&
      updateArticles(withoutOrigin(changed), { countryOfOrigin: manufacturer?.address?.country }),
  });
}

export function setWeight(articles: Article[]): void {
  fill(articles, {
    need: "weightKg",
    title: "Weight",
    fields: <Field name="weightKg" label="Weight of one unit (kg)" type="number" hint="For every variant." required />,
    read: (values) => ({ weightKg: values.number("weightKg") }),
  });
}

/** Product fields that few articles need, and that the workbench offers when a plan has asked for them. */
export interface Extra {
  part: PartName;
  name: string;
}

const METAL: Extra = { part: "metals", name: "metal content" };

export const EXTRAS: Record<string, Extra> = {
  METALS_REVIEW_RECOMMENDED: METAL,
  METAL_WEIGHT_UNKNOWN: METAL,
  MISSING_AGENCY_DATA: { part: "agency", name: "agency data" },
  UNIT_NOT_PAIRS: { part: "unit", name: "unit" },
};

function StoredFields({ id, part }: { id: string; part: PartName }): VNode {
  const product = useLoad(() => api.getProduct({ id }));
  return <Loaded state={product}>{(stored) => <ProductFields product={stored} parts={[part]} />}</Loaded>;
}

export function setExtra(article: Article, { part, name }: Extra): void {
  const { id } = article;
  async function run(values: Values): Promise<void> {
    const set = readParts(await api.getProduct({ id }), [part], values);
    if (Object.keys(set).length > 0) await updateArticles([article], set);
  }
  ask(`The ${name} of ${article.name}`, {
    submit: "Save",
    done: "Saved.",
    run,
    children: (
      <>
        <StoredFields id={id} part={part} />
        {article.variantCount > 1 && <p class="lead">It holds for all {article.variantCount} variants.</p>}
      </>
    ),
  });
}

const USMCA_COUNTRIES = ["CA", "MX", "US"];

const CRITERIA = {
  A: "Wholly grown, harvested or mined in North America",
  B: "Made there with imported materials, and it meets the rule of origin for its code",
  C: "Made there only from materials that qualify themselves",
  D: "Assembled there from parts under its own code, with enough regional value",
};

export function setClaim(articles: Article[]): void {
  const eligible = articles.filter(({ countryOfOrigin }) => USMCA_COUNTRIES.includes(countryOfOrigin ?? ""));
  const others = articles.length - eligible.length;
  async function run(values: Values): Promise<void> {
    const criterion = values.text("criterion");
    if (criterion === "none") return updateArticles(articles, { usmca: null });
    if (eligible.length === 0)
      throw new Error("Only goods made in Canada, Mexico or the US can claim. Set the origin first.");
    await updateArticles(eligible, { usmca: { criterion } });
  }
  const choice = (value: string, label: string): VNode => (
    <label key={value} class="checkbox">
      <input type="radio" name="criterion" value={value} required />
      {label}
    </label>
  );
  ask(`USMCA claim for ${named(eligible.length > 0 ? eligible : articles)}`, {
    submit: "Save",
    done: "Saved.",
    run,
    children: (
      <>
        <p class="lead">
          A claim removes some duties, and you must be able to prove it. Being made in Canada is not enough: clothes,
          for one, mostly need North American yarn. Ask your broker if you are unsure.
        </p>
        <div class="choices wide" role="radiogroup" aria-label="Why the goods qualify">
          {Object.entries(CRITERIA).map(([letter, meaning]) => choice(letter, `${letter}: ${meaning}`))}
          {choice("none", "No claim")}
        </div>
        {others > 0 && (
          <p class="lead">{count(others, "selected article")} not made in North America will get no claim.</p>
        )}
      </>
    ),
  });
}

export function editDescription(article: Article): void {
  const { name, description, customsDescription, suggestion } = article;
  ask(`What the invoice says of ${name}`, {
    submit: "Save",
    done: "Saved.",
    run: (values) => updateArticles([article], { customsDescription: values.text("customsDescription") }),
    children: (
      <>
        <Field
          name="customsDescription"
          label="Customs description"
          hint="What it is and what it is made of, such as “Men's knitted cotton T-shirt”."
          value={suggestion?.customsDescription ?? customsDescription}
          required
          wide
        />
        {description && <p class="lead">Your shop says: {description}</p>}
      </>
    ),
  });
}

/** A guess whose question is still open is accepted only when the user says so. */
export function accept(articles: Article[]): void {
  const suggested = articles.filter(canAccept);
  const settled = suggested.filter((article) => !hasQuestion(article));
  const open = suggested.length - settled.length;
  if (suggested.length === 0) return;
  if (open === 0) {
    announce("Saving…");
    return void perform(() => acceptSuggestions(settled), `Accepted for ${named(settled)}.`);
  }
  const isAllOpen = settled.length === 0;
  ask(isAllOpen ? `Accept a guess for ${named(suggested)}?` : `Accept the suggestions for ${named(settled)}?`, {
    submit: isAllOpen ? "Accept anyway" : "Accept",
    done: "Accepted.",
    run: (values) => acceptSuggestions(isAllOpen || values.checked("open") ? suggested : settled),
    children: (
      <>
        <p>
          {count(open, "question")} {open === 1 ? "is" : "are"} still open. An answer may change the code, and you are
          responsible for the code that is declared.
        </p>
        {!isAllOpen && (
          <Checkbox name="open" label={`Also accept the best guess for ${count(open, "article")} with a question`} />
        )}
      </>
    ),
  });
}
