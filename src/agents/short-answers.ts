// What a tool gives an agent in place of a route's answer that grows with the request.

const SHOWN = 10;
const SCHEDULE_WORDS = 160;

/** Takes the route's successful answer. This folder is below the modules, so it names only the fields that it reads. */
export type Shorten = (answer: never) => object;

/** The end of a schedule's path says the most. */
function endOf(words: string | undefined): string | undefined {
  return words && words.length > SCHEDULE_WORDS ? `…${words.slice(-SCHEDULE_WORDS).toWellFormed()}` : words;
}

export function storedCount({ data, warnings }: { data: unknown[]; warnings?: unknown[] }): object {
  return {
    stored: data.length,
    ...(warnings && { warningCount: warnings.length, warnings: warnings.slice(0, SHOWN) }),
  };
}

export function shortJob(job: { skippedRows: { sample: unknown[] }; result: object }): object {
  const counts = Object.entries(job.result).filter(([, value]) => typeof value !== "object");
  return {
    ...job,
    result: Object.fromEntries(counts),
    skippedRows: { ...job.skippedRows, sample: job.skippedRows.sample.slice(0, SHOWN) },
  };
}

interface Message extends Record<string, unknown> {
  details?: { suggestion?: unknown; products?: unknown[] };
}

/** The text has the suggested code, and `field` is a place in a list that an agent has not read. */
export function shortMessages(page: { data: Message[] }): object {
  const data = page.data.map(({ field: _, details: { suggestion: __, ...details } = {}, ...message }) => {
    return { ...message, details: { ...details, products: details.products?.slice(0, SHOWN) } };
  });
  return { ...page, data };
}

interface Question {
  id: string;
  text: string;
  options: { id: string; label: string }[];
}

function shortQuestion(question: Question | null | undefined): Question | undefined {
  return question ? { ...question, options: question.options.map(({ id, label }) => ({ id, label })) } : undefined;
}

interface Suggestion {
  hsCode?: string;
  referenceDescription?: string;
  confidence: number;
  needsReview: boolean;
  questions: Question[];
}

function shortSuggestion({ hsCode, referenceDescription, confidence, needsReview, questions }: Suggestion): object {
  const question = shortQuestion(questions[0]);
  return { hsCode, referenceDescription: endOf(referenceDescription), confidence, needsReview, question };
}

export function shortBatch(batch: { results: { classification: Suggestion }[] }): object {
  const results = batch.results.map(({ classification, ...item }) => ({ ...item, ...shortSuggestion(classification) }));
  return { ...batch, results };
}

interface Article extends Record<string, unknown> {
  description: string | null;
  suggestion: (Record<string, unknown> & { hsDescription: string | null; question: Question | null }) | null;
}

function shortArticle({ id, group, name, description, hsCode, countryOfOrigin, missing, suggestion }: Article): object {
  const suggested = suggestion && {
    hsCode: suggestion.hsCode,
    hsDescription: endOf(suggestion.hsDescription ?? undefined),
    customsDescription: suggestion.customsDescription,
    confidence: suggestion.confidence,
    question: shortQuestion(suggestion.question),
  };
  const start = description?.slice(0, SCHEDULE_WORDS).toWellFormed();
  return { id, group, name, description: start, hsCode, countryOfOrigin, missing, suggestion: suggested };
}

export function shortArticles(page: { data: Article[] }): object {
  return { ...page, data: page.data.map(shortArticle) };
}

export function shortLines(page: {
  data: { hsCode: string; fullDescription: string; rates: { general: unknown } }[];
}): object {
  const data = page.data.map(({ hsCode, fullDescription, rates }) => {
    return { hsCode, description: endOf(fullDescription), generalRate: rates.general };
  });
  return { ...page, data };
}

const firstMessages = (changes: { message: string }[]): string[] =>
  changes.slice(0, SHOWN).map(({ message }) => message);

export function shortAmendment(answer: { changes: { message: string }[] }): object {
  return { ...answer, changes: firstMessages(answer.changes), validationMessages: undefined };
}

interface Revision {
  changes: { message: string }[];
  mails: Record<"audience" | "kind" | "status" | "delivery" | "recipient_email", unknown>[];
}

export function shortRevisions({ data }: { data: Revision[] }): object {
  const short = ({ changes, mails, ...revision }: Revision): object => ({
    ...revision,
    planHash: undefined,
    artifacts: undefined,
    changes: firstMessages(changes),
    mails: mails.map(({ audience, kind, status, delivery, recipient_email }) => {
      return { audience, kind, status, delivery, recipient_email };
    }),
  });
  return { data: data.map(short) };
}
