import { SUBHEADING_DIGITS } from "../retrieval/schedule-index.ts";
import type { Trait } from "../retrieval/traits.ts";
import { vocabulary } from "../retrieval/vocabulary.ts";

// An id holds the code prefixes that it stands for. So an answer means the same whenever it is sent, and nothing is stored.

const ID = /^([a-z]+)-((?:[a-j]\d{1,10})+)$/;
const FIRST_LETTER = "a".charCodeAt(0);

/** By question id, the id of the chosen option. Null is "none of these". */
export type Answers = Record<string, string | null>;

export interface Answer {
  /** The code is under one of these prefixes, or if the answer is "none of these", under none. */
  prefixes: string[];
  isNone: boolean;
  /** What the chosen option says of the goods. */
  trait?: Trait;
}

/** Each prefix is a letter, which counts the digits that it shares with the one before, and then its other digits. */
export function idOf(name: string, prefixes: string[]): string {
  const packed = [...new Set(prefixes)].sort().map((prefix, at, all) => {
    const shared = [...prefix].findIndex((digit, place) => digit !== all[at - 1]?.[place]);
    return String.fromCharCode(FIRST_LETTER + shared) + prefix.slice(shared);
  });
  return `${name}-${packed.join("")}`;
}

function readId(id: string): { name: string; prefixes: string[] } | undefined {
  const [, name, packed] = ID.exec(id) ?? [];
  if (!name || !packed) return undefined;
  const prefixes: string[] = [];
  for (const part of packed.match(/\D\d+/g) ?? []) {
    prefixes.push((prefixes.at(-1) ?? "").slice(0, part.charCodeAt(0) - FIRST_LETTER) + part.slice(1));
  }
  return prefixes.every((prefix) => /^\d{2,10}$/.test(prefix)) ? { name, prefixes } : undefined;
}

/** Undefined unless the ids are those of a question and of one of its options. */
export function readAnswer(questionId: string, optionId: string | null): Answer | undefined {
  const question = readId(questionId);
  if (!question) return undefined;
  if (optionId === null) return { prefixes: question.prefixes, isNone: true };
  const option = readId(optionId);
  if (!option?.prefixes.every((prefix) => question.prefixes.includes(prefix))) return undefined;
  return { prefixes: option.prefixes, isNone: false, trait: vocabulary().traitByName.get(option.name) };
}

export function readAnswers(answers: Answers | null | undefined): Answer[] {
  return Object.entries(answers ?? {}).flatMap(([question, option]) => readAnswer(question, option) ?? []);
}

/** Whether the answers leave a whole code open. */
export function allowsCode(answers: Answer[], code: string): boolean {
  return answers.every(({ prefixes, isNone }) => isNone !== prefixes.some((prefix) => code.startsWith(prefix)));
}

/** Whether the answers leave a subheading open. "None of these" about its lines does not close it. */
export function allowsSubheading(answers: Answer[], subheading: string): boolean {
  return answers.every(({ prefixes, isNone }) =>
    isNone
      ? !prefixes.some((prefix) => subheading.startsWith(prefix))
      : prefixes.some((prefix) => subheading.startsWith(prefix.slice(0, SUBHEADING_DIGITS))),
  );
}
