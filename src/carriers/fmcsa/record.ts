import { z } from "zod";

// A field that is absent or unreadable becomes null, which the checks report as a gap.
const word = z.string().trim().min(1).nullable().catch(null);
const code = z.string().trim().toUpperCase().min(1).nullable().catch(null);
const numeric = z.union([z.number(), z.string().trim().min(1).transform(Number)]).pipe(z.number().min(0).max(1e9));
const amount = numeric.nullable().catch(null);
const registration = numeric.pipe(z.number().int().positive()).transform(String);
/** FMCSA gives insurance in thousands of dollars: "750" is $750,000. */
const dollars = amount.transform((thousands) => (thousands === null ? null : Math.round(thousands * 1000)));

const authorities = { commonAuthorityStatus: code, contractAuthorityStatus: code, brokerAuthorityStatus: code };

export const carrierRecord = z.object({
  dotNumber: registration,
  legalName: word,
  dbaName: word,
  censusTypeId: z.object({ censusTypeDesc: word }).nullable().catch(null),
  allowedToOperate: code,
  statusCode: code,
  oosDate: word,
  ...authorities,
  bipdInsuranceOnFile: dollars,
  bipdRequiredAmount: dollars,
  cargoInsuranceOnFile: dollars,
  bondInsuranceOnFile: dollars,
  safetyRating: code,
  safetyRatingDate: word,
  driverInsp: amount,
  driverOosInsp: amount,
  driverOosRateNationalAverage: amount,
  vehicleInsp: amount,
  vehicleOosInsp: amount,
  vehicleOosRateNationalAverage: amount,
  hazmatInsp: amount,
  hazmatOosInsp: amount,
  hazmatOosRateNationalAverage: amount,
  crashTotal: amount,
  fatalCrash: amount,
  totalPowerUnits: amount,
  mcs150Outdated: code,
});

const docket = z.object({ docketNumber: registration.nullable().catch(null), prefix: code });
const authorityRow = docket.extend(authorities);
const order = z.object({ oosDate: word, oosReasonDescription: word });
const basic = z.object({
  basicsRunDate: word,
  exceededFMCSAInterventionThreshold: code,
  basicsType: z.object({ basicsShortDesc: word }).nullable().catch(null),
});

/** A secondary route gives a list or a lone entry. Null stands for no usable answer. */
function entries<Entry>(entry: z.ZodType<Entry>): z.ZodType<Entry[] | null> {
  return z
    .union([z.array(entry), entry.transform((one) => [one])])
    .nullable()
    .catch(null);
}

const fmcsaRecord = z.object({
  carrier: carrierRecord,
  authority: entries(z.object({ carrierAuthority: authorityRow }).transform((row) => row.carrierAuthority)),
  oos: entries(z.object({ oos: order }).transform((row) => row.oos)),
  basics: entries(z.object({ basic }).transform((row) => row.basic)),
  docket_numbers: entries(docket),
});

export type FmcsaRecord = z.output<typeof fmcsaRecord>;

export type Authorities = Pick<FmcsaRecord["carrier"], keyof typeof authorities>;

export function readRecord(snapshot: unknown): FmcsaRecord {
  return fmcsaRecord.parse(snapshot);
}

/** The carrier object has no MC number, so a screen by USDOT number takes it from the secondary routes. */
export function mcNumberOf({ docket_numbers, authority }: FmcsaRecord): string | null {
  return [...(docket_numbers ?? []), ...(authority ?? [])].find(({ prefix }) => prefix === "MC")?.docketNumber ?? null;
}
