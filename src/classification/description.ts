import { type Answers, readAnswers } from "./questions/answers.ts";
import { capitalize, plainName } from "./questions/labels.ts";
import { type Listing, type Reading, readListing } from "./retrieval/listing.ts";
import { HEADING_DIGITS } from "./retrieval/schedule-index.ts";

interface Settled {
  /** The code that the goods have or are about to get, as digits. */
  hsCode?: string | null;
  answers?: Answers | null;
}

/** What the goods are, in the shop's words if those agree with the code. */
function nounFor({ mentions }: Reading, hsCode: string): string | undefined {
  const heading = hsCode.slice(0, HEADING_DIGITS);
  const named = mentions.toSorted((a, b) => b.weight - a.weight);
  const agreeing = named.find(({ goods }) => goods.places.some(({ prefix }) => prefix.startsWith(heading)));
  return agreeing?.phrase ?? plainName(hsCode.slice(0, 6)) ?? plainName(heading);
}

/** What an article is and what it is made of, for an invoice. It says only what the shop, the code or an answer said. */
export function describeForCustoms(listing: Listing, { hsCode, answers }: Settled = {}): string {
  const reading = readListing(
    listing,
    readAnswers(answers).flatMap(({ trait }) => trait ?? []),
  );
  const noun = nounFor(reading, hsCode?.replace(/\D/g, "") ?? "") ?? listing.name ?? listing.description ?? "";
  const [material] = reading.traits.material;
  return capitalize(material && !noun.includes(material.label) ? `${material.label} ${noun}` : noun);
}
