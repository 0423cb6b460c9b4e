import { type Agreement, agreementFor } from "../agreements/agreement.ts";
import { type Bill, isFreight, totalOf } from "./bill.ts";
import { type Blocker, blocker } from "./blockers.ts";
import { type Extras, fuelRate, gapsIn, type Price, priceAccessorials, priceAt } from "./price.ts";
import { type BillableWeight, billableWeight, tableWeight } from "./weight.ts";

export interface Pricing {
  weight: BillableWeight;
  expected: Price;
  /** Set when the carrier billed a heavier weight: that weight, and the agreed price at it. */
  heavier?: { weight: number; price: Price };
}

/** As much as could be worked out. What could not is among the blockers. */
export interface Rating {
  agreement?: Agreement;
  extras?: Extras;
  pricing?: Pricing;
  blockers: Blocker[];
}

function findAgreement(bill: Bill, carrier: string, agreements: Agreement[]): Agreement | Blocker {
  const { shipDate } = bill.parcel;
  const [currency] = bill.currencies;
  if (!shipDate) return blocker("NO_SHIP_DATE", "The ship date decides which agreement and fuel rate apply.");
  const inCurrency = agreements.filter((each) => each.currency === (currency ?? each.currency));
  const agreement = agreementFor(inCurrency, carrier, shipDate);
  if (agreement) return agreement;
  const other = agreementFor(agreements, carrier, shipDate);
  return other
    ? blocker("CURRENCY_MISMATCH", `Billed in ${currency}, agreed in ${other.currency}. Amounts are never converted.`)
    : blocker("NO_AGREEMENT", `Upload a ${carrier} agreement that is in effect on ${shipDate}.`);
}

function price({ parcel, charges }: Bill, agreement: Agreement, extras: Extras): Pricing | Blocker {
  if (!charges.some(isFreight)) {
    return blocker("NO_FREIGHT_CHARGE", "No uploaded invoice has the transportation charge for this tracking number.");
  }
  if (charges.some((charge) => charge.inParts)) {
    return blocker("UNNAMED_CHARGES", 'It has several amounts without names. Upload the file with a "charge" column.');
  }
  if ((parcel.pieces ?? 1) > 1) {
    return blocker("MULTI_PIECE", `The charge covers ${parcel.pieces} parcels, whose own weights are not known.`);
  }
  if (!parcel.service) return blocker("NO_SERVICE", "The invoice does not name the service.");
  const weight = billableWeight(agreement, parcel, charges);
  if (!weight) return blocker("NO_WEIGHT", "The invoice has neither an actual nor a billed weight.");
  const expected = priceAt(agreement, parcel, weight.value, extras);
  if (!expected) {
    const wanted = `"${parcel.service}", zone ${parcel.zone ?? "not given"}, ${weight.value} ${agreement.weightUnit}`;
    return blocker("NO_RATE", `Version ${agreement.version} of the agreement has no rate for ${wanted}.`);
  }
  const billed = parcel.billedWeight ? tableWeight(agreement, parcel.billedWeight) : weight.value;
  const atBilled = billed > weight.value ? priceAt(agreement, parcel, billed, extras) : undefined;
  return { weight, expected, heavier: atBilled && { weight: billed, price: atBilled } };
}

/** What the agreement says that a shipment should cost. */
export function rate(bill: Bill, carrier: string, agreements: Agreement[]): Rating {
  const agreement = findAgreement(bill, carrier, agreements);
  if ("code" in agreement) return { blockers: [agreement] };
  const extras: Extras = {
    accessorials: priceAccessorials(agreement, bill.parcel, bill.charges),
    fuel: fuelRate(agreement, bill.parcel),
    billedFuelCents: totalOf(bill.charges, "fuel"),
  };
  const pricing = price(bill, agreement, extras);
  if ("code" in pricing) return { agreement, extras, blockers: [pricing, ...gapsIn(extras)] };
  return { agreement, extras, pricing, blockers: gapsIn(extras) };
}
