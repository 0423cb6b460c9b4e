import { versionOf } from "../reference/datasets.ts";
import { type DatasetName, LISTS_BY_ORIGIN } from "../reference/names.ts";
import { appliesOn, namesCode, namesCountry, type Rules } from "../reference/rules.ts";
import type { Listing, Tariff } from "../reference/tariff.ts";
import type { Case } from "./case.ts";

function isLoaded({ versions }: Tariff, dataset: DatasetName): boolean {
  return versionOf(versions, dataset)?.sample === false;
}

export function loadedListings({ listings }: Case["line"], dataset: DatasetName, date: string): Listing[] {
  return listings.filter((listing) => listing.dataset === dataset && appliesOn(listing, date));
}

// Each programme and each exemption asks about the same line, which belongs to one tariff.
const knownByLine = new WeakMap<Case["line"], Rules["knownListings"]>();

function knownListingsOf({ tariff, line }: Case): Rules["knownListings"] {
  const known = knownByLine.get(line) ?? tariff.rules.knownListings.filter(({ codes }) => namesCode(codes, line.code));
  knownByLine.set(line, known);
  return known;
}

/** A list's entries for the line, in the parts that are `wanted`. Where its file has none, the programmes file may. */
export function listingsOf(entered: Case, dataset: DatasetName, wanted: (part: string) => boolean): Listing[] {
  const { tariff, line, goods, date, assumptions } = entered;
  const counts = ({ part }: { part: string }): boolean =>
    wanted(part) && (!LISTS_BY_ORIGIN.includes(dataset) || namesCountry(part, goods.origin));
  const loaded = loadedListings(line, dataset, date).filter(counts);
  if (loaded.length > 0) return loaded;

  const known = knownListingsOf(entered).filter(
    (entry) => entry.dataset === dataset && appliesOn(entry, date) && counts(entry),
  );
  if (known.length === 0) return [];
  const [sure, likely, possible] = (["listed", "likely", "possible"] as const).map((wanted) =>
    known.find(({ certainty }) => certainty === wanted),
  );
  const entry = sure ?? (isLoaded(tariff, dataset) ? undefined : (likely ?? possible));
  if (!entry) return [];
  const { part, from = null, until = null } = entry;
  const isListed = sure || assumptions.answer(`${dataset} ${part}`, { kind: "listing", dataset, part }, !!likely);
  return isListed ? [{ dataset, prefix: line.code, part, from, until, note: null }] : [];
}
