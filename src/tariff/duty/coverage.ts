import {
  appliesOn,
  isListed,
  namesCountry,
  type Programme,
  type ProgrammeRate,
  type Rules,
} from "../reference/rules.ts";
import type { Listing } from "../reference/tariff.ts";
import { type Case, hasFacts, isFor } from "./case.ts";
import type { Gap } from "./goods.ts";
import { listingsOf } from "./listings.ts";
import { fitsMetal } from "./metals.ts";

/** The programmes in force for goods of an origin, in the order in which they apply. */
export function programmesFor(rules: Rules, origin: string, date: string): Programme[] {
  if (isListed(rules.domestic, origin, date)) return [];
  return rules.programmes.filter(
    (programme) => appliesOn(programme, date) && (!programme.origins || namesCountry(programme.origins, origin)),
  );
}

function ratesOfPart({ rates }: Programme, part: string): ProgrammeRate[] {
  return rates.filter(({ parts, heading }) => (parts ? parts.includes(part) : heading === part));
}

/** The parts that decide among a line's entries in a programme's list. */
export function decidingParts({ list }: Programme, entries: Listing[]): string[] {
  let listings = entries;
  if (list?.overlap === "most_specific") {
    const rank = ({ prefix, from }: Listing): string => `${prefix.length.toString(36)} ${from ?? ""}`;
    const best = listings.map(rank).sort().at(-1);
    listings = listings.filter((listing) => rank(listing) === best);
  }
  return [...new Set(listings.map(({ part }) => part))].filter((part) => !list?.dormantParts.includes(part));
}

/** The parts of a programme's list that hold the line. Programmes can share a list, each with its own parts. */
export function listedParts(programme: Programme, entered: Case): string[] {
  if (!programme.list) return [];
  const { dataset } = programme.list;
  const claims = (each: Programme, part: string): boolean =>
    each.list?.dataset === dataset && (each.list.dormantParts.includes(part) || ratesOfPart(each, part).length > 0);
  const isOurs = (part: string): boolean =>
    claims(programme, part) || !entered.tariff.rules.programmes.some((other) => claims(other, part));
  const listings = listingsOf(entered, dataset, isOurs);
  return listings.length > 0 ? decidingParts(programme, listings) : [];
}

/** The rates at which a programme could charge the goods, highest first. None means that it does not cover them. */
export function ratesFor(programme: Programme, entered: Case): ProgrammeRate[] | Gap {
  const { goods, date } = entered;
  const fits = (rate: ProgrammeRate): boolean =>
    isFor(rate, entered) && fitsMetal(rate, goods) && hasFacts(rate, entered);
  if (!programme.list) {
    const rate = programme.rates.find(fits);
    return rate ? [rate] : [];
  }

  const rates: ProgrammeRate[] = [];
  for (const part of listedParts(programme, entered)) {
    const ofPart = ratesOfPart(programme, part);
    const rate = ofPart.find(fits);
    if (rate) rates.push(rate);
    else if (!ofPart.some(({ from, codes, exceptCodes }) => (from && date < from) || codes || exceptCodes)) {
      const message = `${programme.name} lists this code under ${part}, for which the data has no rate on ${date}.`;
      return { reason: "rate_not_computable", message };
    }
  }
  // Among equal rates, the file's order says whose heading goes on the entry.
  return rates.sort((a, b) => b.percent - a.percent || programme.rates.indexOf(a) - programme.rates.indexOf(b));
}
