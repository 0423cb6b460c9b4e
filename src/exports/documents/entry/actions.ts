import { compareText } from "../../plan/snapshot.ts";
import { seemsInXinjiang } from "../../readiness/product-rules.ts";
import type { Declaration } from "../declaration.ts";
import { gapsOf } from "./gaps.ts";
import type { EntryLine } from "./lines.ts";

// These go in a mail and must fit an invoice's first page, so they are bounded and hold none of a user's free text.
const MAX_RUNS = 8;
const MAX_ITEMS = 12;

function listed(items: string[], separator = ", "): string {
  const more = items.length - MAX_ITEMS;
  return [...items.slice(0, MAX_ITEMS), ...(more > 0 ? [`and ${more} more`] : [])].join(separator);
}

/** "line 4", or "lines 1-3, 7". */
function linesText(lines: EntryLine[]): string {
  const runs: [first: number, last: number][] = [];
  for (const { number } of lines) {
    const run = runs.at(-1);
    if (run && number <= run[1] + 1) run[1] = number;
    else runs.push([number, number]);
  }
  const shown = runs.slice(0, MAX_RUNS).map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return `${lines.length === 1 ? "line" : "lines"} ${shown.join(", ")}${runs.length > MAX_RUNS ? " and others" : ""}`;
}

function linesBy(lines: EntryLine[], textsOf: (line: EntryLine) => string[]): [text: string, lines: string][] {
  const pairs = lines.flatMap((line) => textsOf(line).map((text) => ({ text, line })));
  return [...Map.groupBy(pairs, ({ text }) => text)].map(([text, same]) => [
    text,
    linesText(same.map(({ line }) => line)),
  ]);
}

function agencyActions({ summary }: Declaration): string[] {
  const flags = summary.flatMap((line) => (line.goods[0].filing?.agencies ?? []).map((flag) => ({ ...flag, line })));
  // Prior notice has a deadline ahead of the truck.
  const placeOf = (code: string): string => (code === "FDA_PRIOR_NOTICE" ? "" : code);
  flags.sort((a, b) => compareText(placeOf(a.code), placeOf(b.code)));
  return [...Map.groupBy(flags, ({ agency, requirement }) => `${agency} ${requirement}`).values()].map(
    (same) => `${same[0]?.agency}, ${linesText(same.map(({ line }) => line))}: ${same[0]?.requirement}`,
  );
}

function adcvdActions({ summary }: Declaration): string[] {
  const lines = summary.filter(({ goods }) => goods[0].filing?.adcvdCases);
  if (lines.length === 0) return [];
  const cases = listed([...new Set(lines.flatMap(({ goods }) => goods[0].filing?.adcvdCases ?? []))]);
  return [
    `Possible AD/CVD, ${linesText(lines)}${cases && ` (${cases})`}: check the scope. If an order applies, the entry is type 03, and its duty is not in the estimate.`,
  ];
}

function forcedLabourActions({ summary }: Declaration): string[] {
  const lines = summary.filter(({ goods }) => goods.some(({ details }) => seemsInXinjiang(details.manufacturer)));
  return lines.length > 0 ? [`UFLPA, ${linesText(lines)}: the maker appears to be in Xinjiang.`] : [];
}

function entryTypeActions({ mayNeedFormalEntry }: Declaration): string[] {
  const doubt = "Entry type 11 is assumed. With chapter 99 duties at this value, 19 CFR 143.21(a) may require type 01.";
  return mayNeedFormalEntry ? [doubt] : [];
}

function claimActions({ summary, usmcaCertifier }: Declaration): string[] {
  const lines = summary.filter(({ goods }) => goods[0].usmcaCriterion);
  if (lines.length === 0) return [];
  const certification = !usmcaCertifier
    ? "The package has no certification of origin: get one before you claim."
    : usmcaCertifier.signsElectronically
      ? "The certification is in the package."
      : "The certification in the package is not signed yet.";
  return [`USMCA is claimed on ${linesText(lines)}. ${certification}`];
}

function gapActions({ summary, crossing, terms, importerNumber, bond, estimate, consignee }: Declaration): string[] {
  const ofShipment = [
    !crossing && "PAPS number",
    !terms.portOfEntry && "port of entry",
    !importerNumber && "importer number",
    !bond && estimate?.entry_type === "formal" && "bond, which a formal entry needs",
    !terms.grossWeightKg && "gross weight",
    consignee.isStandIn && "US consignee of the load (the importer of record stands in)",
  ].filter((gap) => gap !== false);
  const ofLines = linesBy(summary, gapsOf).map(([gap, lines]) => `${gap} (${lines})`);
  return [
    ...(ofShipment.length > 0 ? [`Not given for the shipment: ${ofShipment.join("; ")}.`] : []),
    ...(ofLines.length > 0 ? [`Not known, and marked on the worksheet: ${listed(ofLines, "; ")}.`] : []),
  ];
}

function estimateActions({ summary, estimate, isScreened }: Declaration): string[] {
  if (!estimate) return ["No duty was estimated, and no agency's requirements were checked."];
  const unscreened = "These goods were not screened for FDA, CPSC, other agencies or AD/CVD: check every line.";
  const doubted = summary.filter(({ duty, goods }) => !duty || goods[0].filing?.doubts.length);
  const isSample = estimate.sources.some(({ dataset, sample }) => dataset === "schedule" && sample);
  const causes = [
    isSample && "they come from sample tariff data",
    doubted.length > 0 && `the worksheet notes doubts on ${linesText(doubted)}`,
  ].filter(Boolean);
  const figures =
    estimate.status === "indicative"
      ? `The duty and chapter 99 numbers are only indicative: ${causes.join(", and ") || "see the notes under the invoice's estimate"}.`
      : "The duty and fees are estimates.";
  return isScreened
    ? [`${figures} Agencies and AD/CVD are screened by code only, so others may apply.`]
    : [unscreened, figures];
}

/** What the broker must act on, the most urgent first. Lines are those of the entry worksheet. */
export function brokerActions(declaration: Declaration): string[] {
  return [
    agencyActions,
    adcvdActions,
    forcedLabourActions,
    claimActions,
    entryTypeActions,
    gapActions,
    estimateActions,
  ].flatMap((rule) => rule(declaration));
}
