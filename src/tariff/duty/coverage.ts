import { appliesOn, namesCountry, type Programme, type ProgrammeRate } from "../reference/rules.ts";
import type { ListedLine, Listing } from "../reference/tariff.ts";
import type { Gap, Goods } from "./goods.ts";
import { fitsMetal } from "./metals.ts";

export function reaches(programme: Programme, origin: string, date: string): boolean {
  return appliesOn(programme, date) && (!programme.origins || namesCountry(programme.origins, origin));
}

export function listingsOn(line: ListedLine, dataset: string, date: string): Listing[] {
  return line.listings.filter((listing) => listing.dataset === dataset && appliesOn(listing, date));
}

/** The parts of a programme's list that hold the line. */
export function listedParts({ list }: Programme, line: ListedLine, date: string): string[] {
  if (!list) return [];
  let listings = listingsOn(line, list.dataset, date);
  if (list.overlap === "most_specific") {
    const rank = ({ prefix, from }: Listing): string => `${prefix.length.toString(36)} ${from ?? ""}`;
    const best = listings.map(rank).sort().at(-1);
    listings = listings.filter((listing) => rank(listing) === best);
  }
  return [...new Set(listings.map(({ part }) => part))].filter((part) => !list.dormantParts.includes(part));
}

/** The rates at which a programme could charge the goods, highest first. None means that it does not cover them. */
export function ratesFor(programme: Programme, line: ListedLine, goods: Goods, date: string): ProgrammeRate[] | Gap {
  const fits = (rate: ProgrammeRate): boolean =>
    appliesOn(rate, date) && (!rate.origins || namesCountry(rate.origins, goods.origin)) && fitsMetal(rate, goods);
  if (!programme.list) return programme.rates.filter(fits).slice(0, 1);

  const rates: ProgrammeRate[] = [];
  for (const part of listedParts(programme, line, date)) {
    const ofPart = programme.rates.filter((rate) => (rate.parts ?? [rate.heading]).includes(part));
    const rate = ofPart.find(fits);
    if (rate) rates.push(rate);
    else if (!ofPart.some(({ from }) => from && date < from)) {
      const message = `${programme.name} lists this code under ${part}, for which the data has no rate on ${date}.`;
      return { reason: "rate_not_computable", message };
    }
  }
  return rates.sort((a, b) => b.percent - a.percent);
}
