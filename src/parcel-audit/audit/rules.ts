import { type Cents, displayCents, sumCents, toCents } from "../../values/money.ts";
import { termFor } from "../agreements/agreement.ts";
import { type Bill, type BilledCharge, isFreight, totalOf } from "../rating/bill.ts";
import { missedGuarantee } from "../rating/guarantee.ts";
import { fuelOn } from "../rating/price.ts";
import type { Rating } from "../rating/rate.ts";
import type { Overcharge } from "./overcharge.ts";
import { amountVariance } from "./variance.ts";

/** Carriers round some halves the other way, so one cent is no overcharge unless the agreement says so. */
const DEFAULT_TOLERANCE = "0.01";

function invoiceOf(charges: BilledCharge[]): string | undefined {
  return (charges.find(isFreight) ?? charges[0])?.row.invoiceNumber;
}

function duplicates({ charges, repeats }: Bill): Overcharge[] {
  const original = charges.find(isFreight);
  return repeats.map((repeat, index) => {
    const freight = repeat.find(isFreight);
    const doubts: string[] = [];
    if (freight && original) {
      const [first, again] = [original.row.parcel.shipDate, freight.row.parcel.shipDate];
      if (first && again && first !== again) doubts.push("The ship dates differ: the tracking number may be reused.");
      if (freight.cents !== original.cents) doubts.push("The amounts differ: one bill may replace the other.");
    }
    const what = freight ? "The shipment" : repeat.map((line) => line.description).join(", ");
    const [firstInvoice, invoiceNumber] = [invoiceOf(charges), invoiceOf(repeat)];
    const where = firstInvoice === invoiceNumber ? "the same invoice" : `invoice ${firstInvoice ?? "(no number)"}`;
    return {
      key: `duplicate ${index + 1}`,
      type: "DUPLICATE_BILLING",
      cents: totalOf(repeat),
      invoiceNumber,
      headline: `${what} was billed more than once`,
      detail: `${what} was billed again for ${displayCents(totalOf(repeat))}. It is already on ${where}.`,
      doubts,
    };
  });
}

/** Each waived fee, with as much of the fuel on it as was really billed. */
function waivedSurcharges({ charges }: Bill, { extras, pricing }: Rating): Overcharge[] {
  const waived = extras?.accessorials.filter((fee) => fee.standing === "waived" && fee.billedCents > 0) ?? [];
  const price = pricing?.heavier?.price ?? pricing?.expected;
  let excessFuel = price ? Math.max(0, totalOf(charges, "fuel") - price.fuel) : 0;
  return waived.map(({ code, billedAs, description, billedCents, bearsFuel }) => {
    const fuelOnFee = bearsFuel ? fuelOn(billedCents, extras?.fuel) : 0;
    // Fuel is rounded once on the whole base, so a fee's share of it can be a cent more than fuel on the fee alone.
    const fuel = excessFuel <= fuelOnFee + 1 ? excessFuel : fuelOnFee;
    excessFuel -= fuel;
    const withFuel = fuel > 0 ? `, with ${displayCents(fuel)} of fuel on it` : "";
    return {
      key: `waived ${billedAs}`,
      type: "WAIVED_SURCHARGE",
      cents: billedCents + fuel,
      invoiceNumber: invoiceOf(charges.filter((charge) => charge.code === code)),
      headline: `${description} is waived but was billed`,
      detail: `The agreement waives ${description}. It was billed at ${displayCents(billedCents)}${withFuel}.`,
      doubts: [],
    };
  });
}

function wrongWeight(bill: Bill, { agreement, pricing }: Rating, unexplained: Cents): Overcharge[] {
  if (!agreement || !pricing?.heavier) return [];
  const { weight, expected, heavier } = pricing;
  const cents = Math.min(heavier.price.total - expected.total, unexplained);
  const unit = agreement.weightUnit;
  const doubts = [
    !bill.parcel.size && "The invoice gives no dimensions, so the billed weight may be a dimensional weight.",
    bill.reweighed && "The carrier corrected the weight after pickup. Check it against your own scale.",
    bill.parcel.billedWeight?.unit !== unit && `The billed weight was converted to ${unit}.`,
  ];
  const overcharge: Overcharge = {
    key: "weight",
    type: "WRONG_BILLED_WEIGHT",
    cents,
    invoiceNumber: invoiceOf(bill.charges),
    headline: `Billed at ${heavier.weight} ${unit} instead of ${weight.value} ${unit}`,
    detail:
      `The billable weight is ${weight.value} ${unit} (${weight.method}), which costs ${displayCents(expected.total)}. ` +
      `It was billed at ${heavier.weight} ${unit}, which costs ${displayCents(heavier.price.total)}.`,
    doubts: doubts.filter((doubt) => doubt !== false),
  };
  return cents > 0 ? [overcharge] : [];
}

/** The refund is the agreed transportation charge. Anything billed above that belongs to the other findings. */
function lateDelivery({ parcel, charges }: Bill, { agreement, pricing }: Rating): Overcharge[] {
  const missed = agreement && missedGuarantee(agreement, parcel);
  if (!missed) return [];
  const billed = totalOf(charges, "transportation") + totalOf(charges, "total");
  const cents = Math.min(billed, pricing?.expected.transportation ?? billed);
  const [due, delivered] = [missed.dueAt, missed.deliveredAt].map((moment) => moment.replace("T", " "));
  return [
    {
      key: "late",
      type: "LATE_DELIVERY",
      cents,
      invoiceNumber: invoiceOf(charges),
      headline: `${parcel.service ?? "A guaranteed service"} was delivered late`,
      detail: `Guaranteed by ${due} and delivered ${delivered}. The transportation charge of ${displayCents(cents)} is refundable.`,
      doubts: missed.doubts,
    },
  ];
}

/**
 * A shipment's overcharges before any credit. Each rule takes only what the ones before it left unexplained, so that
 * no dollar is claimed twice.
 */
export function findOvercharges(bill: Bill, rating: Rating): Overcharge[] {
  const { agreement, pricing } = rating;
  const waived = waivedSurcharges(bill, rating);
  const mispriced: Overcharge[] = [];
  if (agreement && pricing) {
    const billed = totalOf(bill.charges) - totalOf(bill.charges, "other");
    let unexplained = billed - pricing.expected.total - sumCents(waived, (each) => each.cents);
    mispriced.push(...wrongWeight(bill, rating, unexplained));
    unexplained -= sumCents(mispriced, (each) => each.cents);
    const tolerance = toCents(termFor(agreement, "tolerance", bill.parcel)?.value ?? DEFAULT_TOLERANCE);
    if (unexplained > tolerance) {
      const variance = amountVariance(bill, rating, pricing, waived);
      mispriced.push({ ...variance, cents: unexplained, invoiceNumber: invoiceOf(bill.charges) });
    }
  }
  return [...duplicates(bill), ...waived, ...mispriced, ...lateDelivery(bill, rating)].filter((each) => each.cents > 0);
}
