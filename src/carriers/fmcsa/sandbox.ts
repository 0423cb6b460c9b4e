import { lookupFailed } from "./client.ts";
import { CLEAN_RECORD, SANDBOX_CARRIERS } from "./sandbox-carriers.ts";

/** Answers QCMobile's routes for the invented carriers, so that a sandbox runs the same code as a live account. */
export async function sandboxRegistry(path: string): Promise<unknown> {
  const [, , subject, route] = path.split("/");
  const byDocket = subject === "docket-number";
  const known = SANDBOX_CARRIERS.find(({ mc, dot }) => (byDocket ? mc === route : dot === subject));
  if (!known) return byDocket ? [] : null;
  if (known.failure) throw lookupFailed(`this sandbox carrier simulates ${known.failure}`);

  const carrier = { ...CLEAN_RECORD, ...known.record, dotNumber: Number(known.dot), legalName: known.name };
  if (byDocket) return [{ carrier }];
  if (!route) return { carrier };
  if (known.silent?.includes(route)) throw lookupFailed("this sandbox carrier simulates a silent route");

  const { commonAuthorityStatus, contractAuthorityStatus, brokerAuthorityStatus, oosDate } = carrier;
  const docket = { prefix: "MC", docketNumber: Number(known.mc) };
  const secondary: Record<string, unknown> = {
    authority: [
      { carrierAuthority: { ...docket, commonAuthorityStatus, contractAuthorityStatus, brokerAuthorityStatus } },
    ],
    oos: oosDate ? [{ oos: { oosDate, oosReasonDescription: "Imminent hazard" } }] : [],
    basics: [],
    "docket-numbers": [docket],
  };
  return secondary[route];
}
