import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { callOutside, joinUrl, NoReplyError, parseJsonOrNull } from "../../src/platform/outside.ts";
import { CliError } from "../command.ts";
import type { SourceFile } from "./dataset.ts";
import { KEPT, UNCHANGED } from "./load.ts";

export interface Sources {
  usitc: string;
  lists: string;
}

export function configuredSources(): Sources {
  return {
    usitc: process.env.USITC_BASE_URL || "https://hts.usitc.gov/reststop",
    lists:
      process.env.TARIFF_LISTS_BASE_URL ||
      "https://raw.githubusercontent.com/Budget-Lab-Yale/tariff-rate-tracker/HEAD/resources",
  };
}

const LIST_FILES = [
  "s301_product_lists.csv",
  "s232_annex_products.csv",
  "s338_products.csv",
  "s301fl_final_common_exemptions.csv",
  "s301fl_final_country_exemptions.csv",
  "s301_exclusion_lines.csv",
  "s301_brazil_exempt_products.csv",
  "s301_brazil_aircraft_products.csv",
  "s301_brazil_pharma_products.csv",
  "hts10_484f_transfers.csv",
];
const LAST_CHAPTER = 99;
const RESERVED_CHAPTER = 77;
const TIMEOUT_SECONDS = 120;
const MAX_BYTES = 100_000_000;
const RETRY_DELAYS_MS = [500, 2000];

class DownloadError extends CliError {
  constructor(
    url: string,
    readonly fault: string,
  ) {
    super(`Cannot download ${url}: ${fault}.\n${UNCHANGED}`);
  }
}

async function fetchText(url: string, delays = RETRY_DELAYS_MS): Promise<string> {
  const reply = await callOutside(url, {}, TIMEOUT_SECONDS, MAX_BYTES).catch((error: NoReplyError) => error);
  const lost = reply instanceof NoReplyError;
  if (!lost && reply.status === 200) return reply.text;
  const [delay, ...later] = delays;
  if (delay === undefined || (!lost && reply.status < 500 && reply.status !== 429)) {
    throw new DownloadError(url, lost ? reply.message : `it answered ${reply.status}`);
  }
  await sleep(delay);
  return fetchText(url, later);
}

async function fetchJson<Value>(url: string, schema: z.ZodType<Value>, expected: string): Promise<Value> {
  const { data } = schema.safeParse(parseJsonOrNull(await fetchText(url)));
  if (data === undefined) throw new DownloadError(url, `the answer is not ${expected}`);
  return data;
}

/** USITC serves a chapter at a time, so the release is read before and after, lest two be mixed. */
async function downloadSchedule(base: string, report: (line: string) => void): Promise<SourceFile> {
  const releaseUrl = joinUrl(base, "/currentRelease");
  const release = async (): Promise<string> =>
    (await fetchJson(releaseUrl, z.object({ name: z.string() }), "a release")).name;
  const name = await release();
  const chapters: unknown[][] = [];
  for (let number = 1; number <= LAST_CHAPTER; number++) {
    if (number === RESERVED_CHAPTER) continue;
    const chapter = String(number).padStart(2, "0");
    const url = joinUrl(base, `/exportList?from=${chapter}00&to=${chapter}99&format=JSON&styles=false`);
    chapters.push(await fetchJson(url, z.array(z.unknown()).min(1), `the rows of chapter ${number}`));
    report(`${name}: chapter ${number} of ${LAST_CHAPTER}`);
  }
  if ((await release()) !== name) throw new DownloadError(releaseUrl, "a new release came out meanwhile; try again");
  return {
    name: `hts_${name}.json`,
    source: new URL(base).hostname,
    bytes: Buffer.from(JSON.stringify(chapters.flat())),
  };
}

/** The schedule and the programmes' product lists, as their publishers have them now. A missing list is left out. */
export async function download(sources: Sources, report: (line: string) => void): Promise<SourceFile[]> {
  const files = [await downloadSchedule(sources.usitc, report)];
  for (const name of LIST_FILES) {
    report(`${name}: downloading…`);
    try {
      const bytes = Buffer.from(await fetchText(joinUrl(sources.lists, `/${name}`)));
      files.push({ name, source: `${new URL(sources.lists).hostname}, ${name}`, bytes, optional: true });
    } catch (error) {
      if (!(error instanceof DownloadError)) throw error;
      report(`${name}: cannot be downloaded, as ${error.fault}. ${KEPT}`);
    }
  }
  return files;
}
