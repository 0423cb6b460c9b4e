interface SandboxCarrier {
  mc: string;
  dot: string;
  name: string;
  /** What a screen under the default policy gives. */
  outcome: string;
  /** Where its FMCSA record differs from `CLEAN_RECORD`. */
  record?: Record<string, string | number | null>;
  /** Secondary routes that give no answer. */
  silent?: string[];
  /** Why every lookup of it fails. */
  failure?: string;
}

export const CLEAN_RECORD = {
  dbaName: null,
  censusTypeId: { censusTypeDesc: "CARRIER" },
  allowedToOperate: "Y",
  statusCode: "A",
  oosDate: null,
  commonAuthorityStatus: "A",
  contractAuthorityStatus: "N",
  brokerAuthorityStatus: "N",
  bipdInsuranceOnFile: "1000",
  bipdRequiredAmount: "750",
  cargoInsuranceOnFile: "100",
  bondInsuranceOnFile: "0",
  safetyRating: "S",
  safetyRatingDate: "2024-03-12",
  driverInsp: 140,
  driverOosInsp: 3,
  driverOosRateNationalAverage: "5.51",
  vehicleInsp: 100,
  vehicleOosInsp: 11,
  vehicleOosRateNationalAverage: "20.72",
  hazmatInsp: 20,
  hazmatOosInsp: 0,
  hazmatOosRateNationalAverage: "4.5",
  crashTotal: 1,
  fatalCrash: 0,
  totalPowerUnits: 60,
  mcs150Outdated: "N",
};

function invented(
  number: number,
  name: string,
  outcome: string,
  traits: Pick<SandboxCarrier, "record" | "silent" | "failure">,
): SandboxCarrier {
  return {
    mc: String(900_000 + number),
    dot: String(9_900_000 + number),
    name: `EXAMPLE ${name} LLC`,
    outcome,
    ...traits,
  };
}

/** Invented companies, one for each outcome and each failure. */
export const SANDBOX_CARRIERS: SandboxCarrier[] = [
  { mc: "123456", dot: "7890123", name: "EXAMPLE FREIGHT LLC", outcome: "LOW: approved at once" },
  invented(1, "WORN BRAKES", "MODERATE: vehicle out-of-service rate", { record: { vehicleOosInsp: 35 } }),
  invented(2, "LONG HOURS", "HIGH: both out-of-service rates and a Conditional rating", {
    record: { driverOosInsp: 20, vehicleOosInsp: 52, safetyRating: "C" },
  }),
  invented(3, "NO AUTHORITY", "Disqualified: no operating authority", { record: { commonAuthorityStatus: "I" } }),
  invented(4, "UNINSURED", "Disqualified: no liability insurance", { record: { bipdInsuranceOnFile: "0" } }),
  invented(5, "PARKED", "Disqualified: out-of-service order", {
    record: { allowedToOperate: "N", oosDate: "2026-02-09" },
  }),
  invented(6, "UNFIT", "Disqualified: Unsatisfactory rating", { record: { safetyRating: "U" } }),
  invented(7, "MINIMUM COVER", "LOW, but disqualified for hazmat: $750,000 of insurance", {
    record: { bipdInsuranceOnFile: "750" },
  }),
  invented(8, "FIRST TRUCK", "LOW with gaps: one inspection, which it failed", {
    record: { driverInsp: 1, driverOosInsp: 1, vehicleInsp: 1, vehicleOosInsp: 1, safetyRating: null, crashTotal: 0 },
  }),
  invented(9, "BLANK FILE", "HIGH with gaps: insurance is not reported", { record: { bipdInsuranceOnFile: null } }),
  invented(10, "PARTIAL ANSWER", "LOW with gaps: the secondary routes do not answer", {
    silent: ["authority", "oos", "basics"],
  }),
  invented(11, "BROKERAGE", "LOW as a broker, disqualified as a carrier", {
    record: { commonAuthorityStatus: "N", brokerAuthorityStatus: "A", bondInsuranceOnFile: "75" },
  }),
  invented(12, "UNBONDED BROKERAGE", "Disqualified as a broker: no bond", {
    record: { commonAuthorityStatus: "N", brokerAuthorityStatus: "A" },
  }),
  invented(13, "BAD KEY", "502: the web key is refused", { failure: "a refused web key" }),
  invented(14, "MAINTENANCE", "502: a page instead of data", { failure: "a page instead of data" }),
  invented(15, "TIME-OUT", "502: no answer", { failure: "a time-out" }),
];
