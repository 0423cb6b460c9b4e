import { type Cents, displayCents, sumCents, toDollars } from "../../values/money.ts";
import { COMPONENTS, type Explanation } from "../findings/schemas.ts";
import { type Bill, totalOf } from "../rating/bill.ts";
import type { Pricing, Rating } from "../rating/rate.ts";
import type { Overcharge } from "./overcharge.ts";

type Breakdown = Record<(typeof COMPONENTS)[number], Cents>;

function assumptionsOf({ charges }: Bill, { extras, blockers }: Rating): string[] {
  return [
    totalOf(charges, "total") > 0 && "The invoice gives only a total, which may hold surcharges that are due.",
    extras?.fuel?.estimated && "The agreement's last fuel rate ended before the ship date, and was carried forward.",
    charges.some((charge) => charge.adjustment) && "It includes a later adjustment, whose cause the carrier can give.",
    ...blockers.map((blocker) => blocker.detail),
  ].filter((each) => typeof each === "string");
}

/** What was billed for each component, less what the waived-surcharge findings claim. */
function billedBreakdown({ charges }: Bill, { extras }: Rating, waived: Overcharge[]): Breakdown {
  const waivedFees = sumCents(extras?.accessorials ?? [], (fee) =>
    fee.standing === "waived" ? Math.max(0, fee.billedCents) : 0,
  );
  return {
    transportation: totalOf(charges, "transportation"),
    fuel: totalOf(charges, "fuel") - (sumCents(waived, (each) => each.cents) - waivedFees),
    accessorials: totalOf(charges, "accessorial") - waivedFees,
  };
}

function describeAccessorials({ extras }: Rating): string[] {
  return (extras?.accessorials ?? []).flatMap(({ description, standing, billedCents, expectedCents }) => {
    if (standing === "out of season") return `${description} was billed outside its dates.`;
    if (standing !== "agreed" || billedCents === expectedCents) return [];
    return `${description} was billed at ${displayCents(billedCents)} and agreed at ${displayCents(expectedCents)}.`;
  });
}

/** Explains, by component, the part of an overcharge that no other finding does. */
export function amountVariance(
  bill: Bill,
  rating: Rating,
  pricing: Pricing,
  waived: Overcharge[],
): Omit<Overcharge, "cents" | "invoiceNumber"> {
  const { heavier } = pricing;
  const reweighed = heavier && heavier.price.total > pricing.expected.total ? heavier : undefined;
  const expected = reweighed?.price ?? pricing.expected;
  const billed = billedBreakdown(bill, rating, waived);
  const unitemised = totalOf(bill.charges, "total");
  const billedTotal = unitemised + sumCents(COMPONENTS, (component) => billed[component]);
  const compared = unitemised > 0 ? [] : COMPONENTS;
  const gapIn = (component: keyof Breakdown): Cents => billed[component] - expected[component];
  const [driver = null] = compared.toSorted((a, b) => Math.abs(gapIn(b)) - Math.abs(gapIn(a)));
  const doubts = assumptionsOf(bill, rating);
  const itemisedExactness = doubts.length > 0 ? "ASSUMPTION_BEARING" : "EXACT_COMPONENT";

  const explanation: Explanation = {
    exactness: unitemised > 0 ? "TOTAL_ONLY" : itemisedExactness,
    components: compared.map((component) => ({
      component,
      billedAmount: toDollars(billed[component]),
      expectedAmount: toDollars(expected[component]),
      delta: toDollars(gapIn(component)),
    })),
    primaryDriver: driver,
    billedBreakdown: {
      transportation: toDollars(billed.transportation),
      fuel: toDollars(billed.fuel),
      accessorials: toDollars(billed.accessorials),
      other: toDollars(totalOf(bill.charges, "other") + unitemised),
    },
    expectedMetadata: {
      zone: bill.parcel.zone ?? null,
      billableWeight: reweighed?.weight ?? pricing.weight.value,
      method: reweighed ? "billed" : pricing.weight.method,
      fuelPercent: rating.extras?.fuel?.percent ?? null,
      fuelEstimated: rating.extras?.fuel?.estimated ?? false,
      contractVersionId: rating.agreement?.id ?? null,
    },
    caveats: [
      ...doubts,
      ...(reweighed ? ["Priced at the billed weight, which has a finding of its own."] : []),
      ...(waived.length > 0 ? ["Waived surcharges and the fuel on them are left to their own findings."] : []),
    ],
  };
  const gaps = compared
    .filter((component) => component !== "accessorials" && gapIn(component) !== 0)
    .map((name) => `The ${name} charge was ${displayCents(billed[name])}, not ${displayCents(expected[name])}.`);
  return {
    key: "variance",
    type: "AMOUNT_VARIANCE",
    headline: `Billed above the agreed price${driver ? `, mainly in ${driver}` : ""}`,
    detail: [
      `Billed ${displayCents(billedTotal)} against an agreed ${displayCents(expected.total)}.`,
      ...gaps,
      ...describeAccessorials(rating),
    ].join(" "),
    doubts,
    explanation,
  };
}
