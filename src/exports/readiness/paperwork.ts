import type { Product } from "../../catalog/schemas.ts";
import { manufacturerId } from "../documents/manufacturer-id.ts";
import type { Contents } from "../plan/snapshot.ts";
import type { Finding } from "./finding.ts";

const EXPECTED_TERMS = ["portOfEntry", "incoterm", "charges", "signer"] as const;
const TEXTILE_CHAPTERS = /^(5\d|6[0-3])/;

function termsFindings({ terms }: Contents): Finding[] {
  const lacking = EXPECTED_TERMS.filter((name) => !terms[name]);
  if (!lacking[0]) return [];
  const message = `The invoice will show ${lacking.join(", ")} as not given. Set defaults with PATCH /api/account, or pass them to the plan.`;
  return [{ code: "INVOICE_TERMS_NOT_GIVEN", severity: "info", field: lacking[0], message, details: { lacking } }];
}

function certifierFindings({ products, usmcaCertifier }: Contents): Finding[] {
  if (usmcaCertifier || !products.some(({ details }) => details.usmca)) return [];
  const message =
    "Some lines claim USMCA, and the importer must hold a certification of origin for them. The package will have none until the account names a usmcaCertifier (PATCH /api/account).";
  const field = "usmcaCertifier";
  return [{ code: "MISSING_USMCA_CERTIFIER", severity: "warning", field, message, missing: field }];
}

/** What the documents will lack, apart from their goods. */
export function checkPaperwork(contents: Contents): Finding[] {
  return [...certifierFindings(contents), ...termsFindings(contents)];
}

export function claimFindings({ sku }: Product, problem: string | undefined): Finding[] {
  if (!problem) return [];
  const message = `Product ${sku} cannot claim USMCA. ${problem} The documents and the estimate leave the claim out. Clear usmca, or correct the product.`;
  return [{ code: "USMCA_CLAIM_UNUSABLE", severity: "warning", field: "usmca", message }];
}

export function checkManufacturerId({ sku, details }: Product): Finding | undefined {
  const { manufacturer, countryOfOrigin, hsCode } = details;
  if (!manufacturer?.address) return undefined;
  const field = "manufacturer";
  if (!manufacturerId(manufacturer)) {
    const message = `No manufacturer ID can be built for product ${sku}. Sync its manufacturer with the name and city in Latin letters, and in Canada with the province as region.`;
    return { code: "MANUFACTURER_ID_UNAVAILABLE", severity: "info", field, message };
  }
  const { country } = manufacturer.address;
  if (!TEXTILE_CHAPTERS.test(hsCode ?? "") || !countryOfOrigin || country === countryOfOrigin) return undefined;
  const message = `Product ${sku} is a textile made in ${countryOfOrigin}, but its manufacturer is in ${country}. Its entry must name the factory that confers origin.`;
  return { code: "MANUFACTURER_OUTSIDE_ORIGIN", severity: "info", field, message };
}
