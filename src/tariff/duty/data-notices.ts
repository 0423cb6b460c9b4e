import { DAY_MS } from "../../values/time.ts";
import { type Version, versionOf } from "../reference/datasets.ts";
import { DATASET_TITLES, type DatasetName } from "../reference/names.ts";
import type { Tariff } from "../reference/tariff.ts";
import type { Notice, NoticeCode } from "./goods.ts";

// Entry dates are those of US Eastern time.
let easternDays: Intl.DateTimeFormat | undefined;

export function today(): string {
  easternDays ??= new Intl.DateTimeFormat("en-CA", { timeZone: "America/New_York" });
  return easternDays.format(new Date());
}

export function isSample(tariff: Pick<Tariff, "versions">): boolean {
  return versionOf(tariff.versions, "schedule")?.sample ?? true;
}

/** The versions that a duty rests on, given the product lists that it consulted. */
export function versionsUsed({ versions }: Tariff, lists: readonly DatasetName[]): Version[] {
  const used = ["schedule", "rules", "adcvd", "operator_measures", ...lists];
  return versions.filter(({ dataset }) => used.includes(dataset));
}

/** Why a list that a duty consulted cannot be relied on. */
function listNotice({ versions, rules }: Tariff, dataset: DatasetName, date: string): Notice | undefined {
  const version = versionOf(versions, dataset);
  const title = DATASET_TITLES[dataset];
  if (!version || version.sample) {
    // The programmes file says which codes these could name, and a duty on such a code has its own notice.
    if (dataset === "import_bans" || rules.knownListings.some((known) => known.dataset === dataset)) return undefined;
    return {
      code: "LIST_NOT_LOADED",
      message: `Only a sample of the ${title} is loaded, so a duty may be wrong.`,
      indicative: true,
    };
  }
  if (version.provisional) {
    const message = `The ${title} are those that were proposed, and the final list differs greatly. The operator can load it.`;
    return { code: "PROVISIONAL_LIST", message, indicative: true };
  }
  const changed = rules.programmes.find(({ list }) => list?.dataset === dataset)?.list?.lastChange;
  if (!changed || date < changed || !version.lastChange || version.lastChange >= changed) return undefined;
  const message = `The ${title} changed on ${changed}, and the loaded copy lacks that change.`;
  return { code: "LIST_OUTDATED", message, indicative: true };
}

/** What is missing or old in the data behind a duty. */
export function dataNotices(tariff: Tariff, lists: readonly DatasetName[], date: string): Notice[] {
  const { coversFrom, staleAfterDays, outdated, revision } = tariff.rules;
  const notices: Notice[] = [];
  const add = (code: NoticeCode, indicative: boolean, message: string): number =>
    notices.push({ code, message, indicative });

  if (isSample(tariff)) {
    add("SAMPLE_DATA", true, "This comes from the sample tariff data. The operator can load the full schedule.");
  } else {
    const consulted = new Set<DatasetName>([...lists, "adcvd"]);
    notices.push(...[...consulted].flatMap((dataset) => listNotice(tariff, dataset, date) ?? []));
  }
  if (outdated) {
    const message = `The operator's programmes file (${revision}) is older than the one shipped with this release, so duties may be missing or wrong.`;
    add("PROGRAMMES_OUTDATED", true, message);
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
