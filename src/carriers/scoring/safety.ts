import { DAY_MS } from "../../values/time.ts";
import { type Check, disqualify, flag, gap, notApplicable, type Outcome, pass, type Subject } from "./check.ts";

// BASIC measures cover 24 months, so an older run says nothing about today.
const BASICS_MAX_AGE_MS = 730 * DAY_MS;

const LABELS = { driver: "Driver", vehicle: "Vehicle", hazmat: "Hazmat" };

function outOfServiceRate(kind: keyof typeof LABELS, { record: { carrier }, policy }: Subject): Outcome {
  const inspections = carrier[`${kind}Insp`];
  const failed = carrier[`${kind}OosInsp`];
  const average = carrier[`${kind}OosRateNationalAverage`];
  if (inspections === null || failed === null || !average) {
    return gap("MODERATE", `${kind}_oos_unknown`, `The ${kind} inspection figures are not reported`);
  }
  if (inspections < policy.min_inspections) {
    const detail = `${failed} of ${inspections} ${kind} inspections out of service; a rate needs ${policy.min_inspections}`;
    return gap("LOW", `${kind}_inspections_few`, detail);
  }
  const multiple = (100 * failed) / inspections / average;
  const detail = `${LABELS[kind]} out-of-service rate ${multiple.toFixed(1)}x national average`;
  // One failure is an event and not a pattern, however few the inspections.
  if (multiple >= policy.oos_elevated_multiple && failed === 1) {
    return flag("notice", `${kind}_oos_single`, `1 of ${inspections} ${kind} inspections out of service`);
  }
  if (multiple >= policy.oos_high_multiple) return flag("critical", `${kind}_oos_high`, detail);
  if (multiple >= policy.oos_elevated_multiple) return flag("warning", `${kind}_oos_elevated`, detail);
  return pass(detail);
}

function safetyRating({ record: { carrier }, policy }: Subject): Outcome {
  const dated = carrier.safetyRatingDate ? ` of ${carrier.safetyRatingDate}` : "";
  switch (carrier.safetyRating) {
    case null:
    case "N":
      return notApplicable("Not rated, like most carriers");
    case "S":
      return pass(`FMCSA Satisfactory safety rating${dated}`);
    case "C": {
      const finding = ["conditional_safety_rating", `FMCSA Conditional safety rating${dated}`] as const;
      return policy.disqualify_conditional_rating ? disqualify(...finding) : flag("critical", ...finding);
    }
    case "U":
      return disqualify("unsatisfactory_safety_rating", `FMCSA Unsatisfactory safety rating${dated}`);
    default:
      return gap("MODERATE", "safety_rating_unknown", "The safety rating has a code that is not known");
  }
}

function crashHistory({ record: { carrier }, policy }: Subject): Outcome {
  const { crashTotal: crashes, fatalCrash: fatal, totalPowerUnits: trucks } = carrier;
  if (crashes === 0) return pass("No reported crashes");
  if (crashes === null || fatal === null || !trucks) {
    return gap("MODERATE", "crashes_unknown", "The crash counts or the fleet size are not reported");
  }
  const detail = `Reported crashes: ${crashes} (${fatal} fatal); power units: ${trucks}`;
  const rate = crashes > 1 ? crashes / trucks : 0;
  if (rate >= policy.crashes_per_truck_high) return flag("critical", "crash_rate_high", detail);
  if (rate >= policy.crashes_per_truck_elevated) return flag("warning", "crash_rate_elevated", detail);
  return fatal > 0 ? flag("notice", "fatal_crash", detail) : pass(detail);
}

function basicAlerts({ record: { basics }, screenedAt }: Subject): Outcome {
  if (!basics) return gap("LOW", "basics_unavailable", "FMCSA's BASIC measures gave no answer");
  const published = basics.filter(
    ({ basicsRunDate, exceededFMCSAInterventionThreshold: exceeded }) =>
      (exceeded === "Y" || exceeded === "N") &&
      !(screenedAt.getTime() - Date.parse(basicsRunDate ?? "") > BASICS_MAX_AGE_MS),
  );
  if (published.length === 0) return notApplicable("FMCSA publishes no recent BASIC result for this carrier");
  const alerts = published.filter((basic) => basic.exceededFMCSAInterventionThreshold === "Y");
  if (alerts.length === 0) return pass("No published BASIC is over its intervention threshold");
  const names = alerts.map(({ basicsType }) => basicsType?.basicsShortDesc ?? "an unnamed BASIC");
  return flag("warning", "basic_alert", `Over FMCSA's intervention threshold: ${names.join(", ")}`);
}

export const SAFETY_CHECKS: Check[] = [
  { rule: "Safety Rating", run: safetyRating },
  { rule: "Driver Out-of-Service Rate", run: (subject) => outOfServiceRate("driver", subject) },
  { rule: "Vehicle Out-of-Service Rate", run: (subject) => outOfServiceRate("vehicle", subject) },
  {
    rule: "Hazmat Out-of-Service Rate",
    run: (subject) => (subject.load.hazmat ? outOfServiceRate("hazmat", subject) : undefined),
  },
  { rule: "Crash History", run: crashHistory },
  { rule: "BASIC Alerts", run: basicAlerts },
];
