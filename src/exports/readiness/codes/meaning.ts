/** A row of docs/readiness.md. The texts are Markdown, and their links are relative to that page. */
export interface Meaning {
  severity: "error" | "warning" | "info" | "warning or info";
  means: string;
  remedy: string;
}

export type Meanings = Record<string, Meaning>;
