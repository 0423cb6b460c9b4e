import type { PlanInputs } from "./inputs.ts";
import { type Rating, rateProducts } from "./rating.ts";
import type { Selection } from "./selection.ts";
import { type Contents, contentsOf, planHashOf } from "./snapshot.ts";

/** The first steps of a plan, which execute repeats to see whether it is stale. */
export interface Groundwork {
  selection: Selection;
  rating: Rating;
  contents: Contents;
  contentsHash: string;
}

export function groundworkOf(inputs: PlanInputs, selection: Selection): Groundwork {
  const rating = rateProducts(inputs, selection.included);
  const contents = contentsOf(inputs, selection.included, rating);
  return { selection, rating, contents, contentsHash: planHashOf(contents, inputs.request, rating) };
}
