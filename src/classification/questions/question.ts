import { formatHsCode } from "../../values/hs-code.ts";
import type { Facet, Trait } from "../retrieval/traits.ts";
import type { Question } from "../schemas.ts";
import { idOf } from "./answers.ts";
import { traitsLabel } from "./labels.ts";

export const MAX_OPTIONS = 5;

export type Topic = Facet | "kind" | "detail";

const TEXTS: Record<Topic, string> = {
  kind: "Which kind of goods is it?",
  material: "What is it mostly made of?",
  gender: "Whom is it for?",
  construction: "Is it knitted or woven?",
  detail: "Which describes it best?",
};

const REST: Record<Facet, string> = {
  material: "Another material",
  gender: "Anyone else",
  construction: "Not knitted",
};

export interface Choice {
  label: string;
  prefixes: string[];
  /** What choosing it says of the goods. */
  trait?: Trait;
}

export function toQuestion(topic: Topic, choices: Choice[]): Question {
  const offered = choices.flatMap((choice) => choice.prefixes);
  return {
    id: idOf(topic, offered),
    text: TEXTS[topic],
    options: choices.map(({ label, prefixes, trait }) => ({
      id: idOf(trait?.name ?? "is", prefixes),
      label,
      hsPrefixes: prefixes,
    })),
  };
}

/** The choice of these traits, or without any, of what the other choices leave. */
export function traitChoice(facet: Facet, traits: Trait[] | undefined, prefixes: string[]): Choice {
  if (!traits) return { label: REST[facet], prefixes };
  const [first] = traits;
  return { label: traitsLabel(traits), prefixes, trait: traits.every((each) => each === first) ? first : undefined };
}

export function areDistinct(choices: Choice[]): boolean {
  return new Set(choices.map((choice) => choice.label)).size === choices.length;
}

/** Makes labels differ that the schedule's shortened words left alike. */
export function toldApart(choices: Choice[]): Choice[] {
  return choices.map((choice) =>
    choices.some((other) => other !== choice && other.label === choice.label)
      ? { ...choice, label: `${choice.label} (${formatHsCode(choice.prefixes[0] ?? "")})` }
      : choice,
  );
}
