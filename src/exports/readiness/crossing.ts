import { versionOf } from "../../tariff/reference/datasets.ts";
import { consigneeOf } from "../crossing/consignee.ts";
import { manifestGaps } from "../crossing/manifest-gaps.ts";
import { usedPapsMessage } from "../crossing/paps.ts";
import { scacOf } from "../crossing/schemas.ts";
import type { PlanInputs } from "../plan/inputs.ts";
import type { Contents } from "../plan/snapshot.ts";
import type { Finding } from "./finding.ts";

/** The list is old and ports open, so a miss never blocks. */
function portFindings({ port, tariff }: PlanInputs, { terms: { portOfEntry } }: Contents): Finding[] {
  if (!portOfEntry || port?.name) return [];
  const field = "portOfEntry";
  if (port?.code && versionOf(tariff.versions, "ports")) {
    const message = `Port code ${port.code} is not in the list of US ports of entry. Check it with the carrier; the list may lack a new port.`;
    return [{ code: "UNKNOWN_PORT", severity: "warning", field, message }];
  }
  const message = port?.code
    ? `Port code ${port.code} could not be checked, since no list of ports is loaded. The operator can load one.`
    : `The port "${portOfEntry}" could not be checked, since it has no four-digit code. Give one, as in "3004 Blaine, WA".`;
  return [{ code: "PORT_NOT_CHECKED", severity: "info", field, message }];
}

function papsFindings({ papsUse }: PlanInputs, { crossing, carrier }: Contents): Finding[] {
  const findings: Finding[] = [];
  const field = "crossing.paps";
  if (papsUse) {
    const details = { exportId: papsUse.exportId };
    findings.push({ code: "PAPS_ALREADY_USED", severity: "error", field, message: usedPapsMessage(papsUse), details });
  }
  if (crossing && carrier?.scac && !scacOf(crossing).startsWith(carrier.scac.toUpperCase())) {
    const message = `PAPS number ${crossing.paps} does not begin with ${carrier.scac}, the SCAC of ${carrier.name}, who has the load. Check that it is this carrier's number.`;
    findings.push({ code: "PAPS_CARRIER_MISMATCH", severity: "warning", field, message });
  }
  return findings;
}

function knownNetKg({ products, orders }: Contents): number {
  const weights = new Map(products.map(({ id, details }) => [id, details.weightKg ?? 0]));
  let total = 0;
  for (const { items } of orders)
    for (const { productId, quantity } of items) total += quantity * (weights.get(productId) ?? 0);
  return Number(total.toFixed(3));
}

function manifestFindings(contents: Contents): Finding[] {
  if (!contents.crossing) return [];
  const findings: Finding[] = [];
  const lacking = manifestGaps(contents);
  if (lacking.length > 0) {
    const message = `The shipment for the carrier's e-manifest lacks ${lacking.join("; ")}. The carrier will have to ask for what is missing.`;
    findings.push({
      code: "MANIFEST_INCOMPLETE",
      severity: "warning",
      field: "crossing",
      message,
      details: { lacking },
    });
  }
  if (!contents.terms.grossWeightKg && contents.products.every(({ details }) => details.weightKg)) {
    const message = "The e-manifest has the goods' net weight, without their packing. Give the plan its grossWeightKg.";
    findings.push({ code: "GROSS_WEIGHT_NOT_GIVEN", severity: "info", field: "grossWeightKg", message });
  }
  const netKg = contents.terms.grossWeightKg ? knownNetKg(contents) : 0;
  if (netKg > (contents.terms.grossWeightKg ?? 0)) {
    const message = `The gross weight is ${contents.terms.grossWeightKg} kg, but the goods alone weigh ${netKg} kg. Correct it, or the products' weights.`;
    findings.push({ code: "GROSS_WEIGHT_TOO_LOW", severity: "warning", field: "grossWeightKg", message });
  }
  if (consigneeOf(contents).isStandIn) {
    const message =
      "The e-manifest names the importer of record as consignee. Ask the broker whom to name, commonly the US depot, and save that as the account's usConsignee.";
    findings.push({ code: "CONSIGNEE_ASSUMED", severity: "info", field: "crossing.consignee", message });
  }
  return findings;
}

/** The port, the PAPS number, and what the carrier's e-manifest needs. */
export function checkCrossing(inputs: PlanInputs, contents: Contents, entersUnitedStates: boolean): Finding[] {
  return [
    ...papsFindings(inputs, contents),
    ...(entersUnitedStates ? portFindings(inputs, contents) : []),
    ...manifestFindings(contents),
  ];
}
