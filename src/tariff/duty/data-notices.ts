import { DAY_MS } from "../../values/time.ts";
import { type Version, versionOf } from "../reference/datasets.ts";
import { DATASET_TITLES, type DatasetName } from "../reference/names.ts";
import type { Tariff } from "../reference/tariff.ts";
import type { Notice } from "./goods.ts";

export function today(): string {
  // Entry dates are those of US Eastern time.
  return new Date().toLocaleDateString("en-CA", { timeZone: "America/New_York" });
}

export function isSample(tariff: Pick<Tariff, "versions">): boolean {
  return versionOf(tariff.versions, "schedule")?.sample ?? true;
}

/** The versions that a duty rests on, given the product lists that it consulted. */
export function versionsUsed({ versions }: Tariff, lists: readonly DatasetName[]): Version[] {
  const used = ["schedule", "rules", "adcvd", "operator_measures", ...lists];
  return versions.filter(({ dataset }) => used.includes(dataset));
}

/** What is missing or old in the data behind a duty. */
export function dataNotices(tariff: Tariff, lists: readonly DatasetName[], date: string): Notice[] {
  const { coversFrom, staleAfterDays } = tariff.rules;
  const notices: Notice[] = [];
  const add = (code: string, indicative: boolean, message: string): number =>
    notices.push({ code, message, indicative });

  if (isSample(tariff)) {
    add("SAMPLE_DATA", true, "This comes from the sample tariff data. The operator can load the full schedule.");
  } else {
    for (const dataset of new Set<DatasetName>([...lists, "adcvd"])) {
      if (versionOf(tariff.versions, dataset)?.sample === false) continue;
      add(
        "LIST_NOT_LOADED",
        true,
        `Only a sample of the ${DATASET_TITLES[dataset]} is loaded, so a duty may be wrong.`,
      );
    }
  }
  if (versionOf(tariff.versions, "adcvd")?.incomplete) {
    add("ADCVD_LIST_INCOMPLETE", false, "The list of AD/CVD orders is incomplete: an order that it lacks may apply.");
  }
  if (date < coversFrom) {
    add("DATE_NOT_COVERED", true, `The data covers entries from ${coversFrom}. Other duties applied on ${date}.`);
  }
  const stale = versionsUsed(tariff, lists)
    .filter(
      ({ asOf, loadedOn, sample }) =>
        !sample && Date.parse(date) - Date.parse(asOf ?? loadedOn) > staleAfterDays * DAY_MS,
    )
    .map(({ dataset, asOf, loadedOn }) => `${DATASET_TITLES[dataset]} (${asOf ?? `loaded ${loadedOn}`})`);
  if (stale.length > 0) {
    add("STALE_DATA", false, `More than ${staleAfterDays} days older than the entry date: ${stale.join(", ")}.`);
  }
  return notices;
}
