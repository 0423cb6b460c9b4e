import { describeForCustoms } from "../classification/description.ts";
import type { Listing } from "../classification/retrieval/listing.ts";
import type { Answers } from "../classification/schemas.ts";
import type { Variant } from "./queries.ts";

/** The catalog's limit. */
const DESCRIPTION_LENGTH = 2000;

/** The words that its variants' names begin with: "Tee" for "Tee - S" and "Tee - M". */
export function articleName(first: string, names: string[]): string {
  let shared = first.length;
  for (const name of names) while (!name.startsWith(first.slice(0, shared))) shared--;
  if (shared === first.length) return first;
  const start = first.slice(0, shared);
  const title = /^(.+) [-–—/|] /.exec(start)?.[1] ?? /^(.+)[\s,(]/.exec(start)?.[1];
  return title?.replace(/[\s,(–—/|-]+$/, "") || first;
}

/** A customs description that a person wrote, or edited. */
export function ownDescription({ details, writtenDescription }: Variant): string | undefined {
  return (details.customsDescription !== writtenDescription && details.customsDescription) || undefined;
}

/** The shop's words. What was written from an earlier code must not vote for that code again. */
export function listingFor(name: string, variant: Variant): Listing {
  const { description, category, materials } = variant.details;
  return { name, description: ownDescription(variant) ?? description, category, materials };
}

/** What the invoice says of a variant that gets this code. */
export function descriptionFor(name: string, variant: Variant, hsCode: string, answers: Answers): string {
  const written = (): string => describeForCustoms(listingFor(name, variant), { hsCode, answers });
  return ownDescription(variant) ?? written().slice(0, DESCRIPTION_LENGTH).toWellFormed();
}
