import { and, type SQL, sql } from "drizzle-orm";
import { type Codes, codeFor } from "../catalog/destinations.ts";
import type { Database } from "../platform/db/client.ts";
import { byKey } from "../platform/db/keys.ts";
import type { Jurisdiction } from "../tariff/reference/names.ts";
import type { Tariff } from "../tariff/reference/tariff.ts";
import { possibleOrders } from "../tariff/requirements.ts";
import { nameCases, type Subject } from "./screen.ts";
import { screeningResults as results } from "./tables.ts";
import { isLiveRisk } from "./view.ts";

export interface Risk {
  authority: Jurisdiction;
  caseNumbers: string[];
  /** A sentence that follows the product's name. */
  message: string;
  /** It comes from a stored result, and not from the lists alone. */
  fromScreening?: true;
}

export interface Standing {
  risks: Risk[];
  /** A person has dismissed or cleared every US order that names the product. The duty engine takes it. */
  outsideOrders: boolean;
}

/** The stored results that bear on a plan of `skus`, a text[]: those at risk, and those that someone has decided. */
export function selectStandings(db: Database, accountId: string, skus: SQL) {
  const { sku, authority, hsCode, origin, outcome, workflow } = results;
  const caseNumbers = sql<string[]>`jsonb_path_query_array(${results.screening}, '$.measures[*].caseNumber')`;
  return db
    .select({ sku, authority, hsCode, origin, outcome, workflow, caseNumbers })
    .from(results)
    .where(and(byKey(results, accountId, sku, skus), sql`(${outcome} = 'AT_RISK' or ${workflow} <> 'OPEN')`));
}

export type StoredStanding = Awaited<ReturnType<typeof selectStandings>>[number];

function storedRisk({ authority, caseNumbers, workflow }: StoredStanding): Risk {
  const cases = [...new Set(caseNumbers)];
  const measure = authority === "US" ? "a US AD/CVD order" : "a SIMA measure, on import into Canada";
  const message = `is ${workflow === "OVERRIDDEN" ? "marked" : "screened"} as at risk of ${measure}${cases.length > 0 ? `: ${cases.join(", ")}` : ""}.`;
  return { authority, caseNumbers: cases, message, fromScreening: true };
}

/**
 * Whether a product in a plan is at risk, given its rows of `selectStandings`. US orders are matched afresh, so it
 * need not have been screened. A decision counts only for the code, origin and cases that it was made on.
 */
export function standingOf(tariff: Tariff, stored: StoredStanding[], product: Subject & Codes, date: string): Standing {
  const { hsCode = null, countryOfOrigin: origin = null } = product;
  const current = stored.filter(
    (result) => result.hsCode === codeFor(product, result.authority) && result.origin === origin,
  );
  const orders = hsCode && origin ? possibleOrders(tariff, { hsCode, origin }, date) : [];
  const cleared = current.find(
    ({ authority, workflow, outcome }) => authority === "US" && (workflow === "DISMISSED" || outcome === "CLEARED"),
  );
  const open = orders.filter(({ measure }) => !cleared?.caseNumbers.includes(measure.caseNumber));
  const risks = current
    .filter(
      (result) =>
        isLiveRisk(result) && (result.authority === "CA" || (result.workflow === "OVERRIDDEN" && open.length === 0)),
    )
    .map(storedRisk);
  if (open.length > 0) {
    const message = `may fall under a US AD/CVD order: ${nameCases(open)}. Its duty is not in the estimate.`;
    risks.unshift({ authority: "US", caseNumbers: open.map(({ measure }) => measure.caseNumber), message });
  }
  return { risks, outsideOrders: orders.length > 0 && open.length === 0 };
}
