import type { EntryEstimate } from "../../tariff/duty/entry.ts";
import { type FileCode, type Gap, isGap, type Notice, type NoticeCode } from "../../tariff/duty/goods.ts";
import { successorsOf } from "../../tariff/quotes/schemas.ts";
import type { Tariff } from "../../tariff/reference/tariff.ts";
import { countryName } from "../../values/countries.ts";
import { formatHsCode, isWellFormedHsCode } from "../../values/hs-code.ts";
import type { RatedProduct, Rating, TariffStanding } from "../plan/rating.ts";
import type { CodeWith, Graded } from "./codes/codes.ts";
import type { Finding, Particulars } from "./finding.ts";

/** Each notice that the manual lists with this severity must have it here, and a code that it does not list so cannot. */
type Grades<Severity extends "error" | "warning", Grade = { severity: Severity; flag?: string }> = Record<
  NoticeCode & CodeWith<Severity>,
  Grade
> &
  Partial<Record<CodeWith<Severity>, Grade>>;

/** What stops a truck or adds a large duty asks for review. Any other notice or agency flag only informs. */
const GRAVE: Record<string, Pick<Finding, "severity" | "flag">> = {
  EMBARGOED_ORIGIN: { severity: "error" },
  POSSIBLE_ADCVD: { severity: "warning", flag: "adcvd_review" },
  POSSIBLE_IMPORT_BAN: { severity: "warning" },
  PROGRAMMES_OUTDATED: { severity: "warning" },
  CUSTOMS_VALUE_UNUSABLE: { severity: "warning" },
  DUTY_DEDUCTION_TOO_HIGH: { severity: "warning" },
  OTHER_SECTION_232: { severity: "warning" },
  DATE_NOT_COVERED: { severity: "warning" },
  INCOMPLETE_HS_CODE: { severity: "warning" },
  USMCA_CLAIM_UNUSABLE: { severity: "warning" },
  FDA_PRIOR_NOTICE: { severity: "warning" },
  USDA_REGULATED: { severity: "warning" },
  TTB_PERMIT: { severity: "warning" },
  ATF_PERMIT: { severity: "warning" },
} satisfies Grades<"error"> & Grades<"warning">;

/** The programmes file can name any code. A test holds the codes of the shipped one to the manual's list. */
export function graded(finding: Particulars & { code: Graded["code"] | FileCode }): Finding {
  return { severity: "info", ...finding, ...GRAVE[finding.code] } as Finding;
}

function unknownCode(tariff: Tariff, sku: string, hsCode: string, gap: Gap): Finding {
  const nearest = (tariff.codes.get(hsCode)?.nearest ?? []).map(({ code, description }) => {
    return { hsCode: formatHsCode(code), description };
  });
  const start = `Product ${sku}: ${gap.message}`;
  const found = { field: "hsCode", details: { nearest, successors: successorsOf(tariff, hsCode) } };
  if (gap.reason === "hs_code_not_in_sample") {
    const message = `${start} It could not be checked, and its duty is not in the estimate.`;
    return { ...found, code: "HS_CODE_NOT_IN_SAMPLE", severity: "info", message };
  }
  if (gap.reason === "special_provision")
    return { code: "SPECIAL_PROVISION", severity: "warning", field: "hsCode", message: start };
  const hint =
    nearest.length > 0 && !found.details.successors?.length
      ? ` The nearest are ${nearest.map((line) => line.hsCode).join(", ")}.`
      : "";
  return {
    ...found,
    code: "UNKNOWN_HS_CODE",
    severity: "error",
    message: `${start}${hint} Sync it with a current hsCode.`,
  };
}

function agencyFindings(sku: string, { agencyFlags }: TariffStanding, estimate: EntryEstimate): Finding[] {
  return agencyFlags
    .filter(({ formalEntryOnly }) => !formalEntryOnly || estimate.entryType === "formal")
    .map(({ agency, code, requirement }) => {
      const message = `Product ${sku}: ${requirement}`;
      return graded({
        code: code as FileCode,
        field: "hsCode",
        message,
        flag: code.toLowerCase(),
        details: { agency },
      });
    });
}

function riskFindings(sku: string, { risks }: TariffStanding): Finding[] {
  return risks.map(({ authority, caseNumbers, message }) => {
    const code = authority === "US" ? "POSSIBLE_ADCVD" : "SIMA_AT_RISK";
    return graded({ code, field: "hsCode", message: `Product ${sku} ${message}`, details: { caseNumbers } });
  });
}

function metalFindings(sku: string, { missingMetalData: lacking = [] }: TariffStanding): Finding[] {
  if (lacking.length === 0) return [];
  return [
    {
      code: "METALS_REVIEW_RECOMMENDED",
      severity: "warning",
      field: "section_232",
      message: `Section 232 covers product ${sku}, so its entry must say where the metal was melted or smelted. Sync its section_232 with ${lacking.join(", ")}.`,
      details: { lacking },
      missing: "section_232",
      flag: "metals_review",
    },
  ];
}

/** An open question asks for review only if its other answer would cost more. */
function noticeFinding(sku: string, { code, message, details }: Notice): Finding {
  const finding = graded({
    code,
    field: details?.fact ? "tariffFacts" : "hsCode",
    message: `Product ${sku}: ${message}`,
    details,
  });
  if (code !== "TARIFF_FACT_NEEDED" || !details) return finding;
  const yesCostsMore = Number(details.dutyIfYesUsd) > Number(details.dutyIfNoUsd);
  const severity = yesCostsMore === details.assumed ? "info" : "warning";
  return { ...finding, code: "TARIFF_FACT_NEEDED", severity, missing: "tariffFacts" };
}

function dutyFindings(sku: string, { goods, lines }: TariffStanding, estimate: EntryEstimate): Finding[] {
  if (!goods) return [];
  const noticed = (notice: Notice): Finding => noticeFinding(sku, notice);
  const duty = estimate.duties.get(goods);
  if (duty && !isGap(duty)) return duty.notices.map(noticed);
  const cautions = goods.cautions.map(noticed);
  if (duty?.reason === "import_banned") {
    const message = `Product ${sku} is banned. ${duty.message} Take it out of the orders, or correct its code or origin.`;
    return [{ code: "IMPORT_BANNED", severity: "error", field: "hsCode", message }, ...cautions];
  }
  if (!duty || isGap(lines)) return cautions;
  const message = `The duty on product ${sku} is not in the estimate. ${duty.message}`;
  const details = { reason: duty.reason };
  return [{ code: "DUTY_NOT_ESTIMATED", severity: "warning", field: "hsCode", message, details }, ...cautions];
}

/** The checks of a product that need the tariff data. */
export function checkAgainstTariff(
  tariff: Tariff,
  estimate: EntryEstimate,
  { sku, details: { hsCode }, standing }: RatedProduct,
): Finding[] {
  if (!standing || !hsCode || !isWellFormedHsCode(hsCode)) return [];
  return [
    ...riskFindings(sku, standing),
    ...(isGap(standing.lines) ? [unknownCode(tariff, sku, hsCode, standing.lines)] : []),
    ...metalFindings(sku, standing),
    ...dutyFindings(sku, standing, estimate),
    ...agencyFindings(sku, standing, estimate),
  ];
}

/** What the data behind the estimate lacks, or that there is none for the destination. */
export function checkCoverage(destination: string, rating: Rating, estimate: EntryEstimate | undefined): Finding[] {
  if (rating.entersUnitedStates) {
    return (estimate?.notices ?? []).map(({ code, message }) => graded({ code, field: "duty_estimate", message }));
  }
  const message = `There are no customs rules for ${countryName(destination)}. Codes and agency requirements were not checked, no duty is estimated, and the documents follow US rules. Ask the broker what else is needed.`;
  return [{ code: "DESTINATION_NOT_COVERED", severity: "warning", field: "destinationCountry", message }];
}
