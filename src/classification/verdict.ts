import { SUBHEADING_DIGITS } from "./retrieval/schedule-index.ts";
import type { Alternative, Classification } from "./schemas.ts";

/** A verdict before it is put in the shape of the answer. Any doubt asks for review. */
export interface Verdict {
  choice?: Pick<Alternative, "hsCode" | "confidence"> & { description?: string };
  source: Classification["source"];
  reasons: string[];
  doubts: string[];
}

/** The fields that name the chosen code. */
export function codeFields(
  choice: Verdict["choice"],
): Pick<Classification, "hsCode" | "hs6Code" | "hs10Code" | "referenceDescription" | "confidence"> {
  return {
    hsCode: choice?.hsCode,
    hs6Code: choice?.hsCode.slice(0, SUBHEADING_DIGITS),
    hs10Code: choice?.hsCode.length === 10 ? choice.hsCode : undefined,
    referenceDescription: choice?.description,
    confidence: choice?.confidence ?? 0,
  };
}

