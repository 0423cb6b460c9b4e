import Big from "big.js";
import { type Cents, displayCents, sumCents, toCents } from "../../values/money.ts";
import { type Agreement, type Term, termFor, termsFor } from "../agreements/agreement.ts";
import { pricedAs, termNamesFor } from "../agreements/charges.ts";
import type { Parcel } from "../invoices/row.ts";
import { FUEL } from "../names.ts";
import type { BilledCharge } from "./bill.ts";
import { type Blocker, blocker } from "./blockers.ts";

/** A billed accessorial beside what the agreement allows for it. */
export interface Accessorial {
  code: string;
  billedAs: string;
  description: string;
  billedCents: Cents;
  expectedCents: Cents;
  standing: "agreed" | "waived" | "out of season" | "unpriced";
  bearsFuel: boolean;
}

export interface FuelRate {
  /** After any discount. */
  percent: string;
  /** The agreement's last rate ended before the ship date, and was carried forward. */
  estimated: boolean;
}

export interface Price {
  transportation: Cents;
  fuel: Cents;
  accessorials: Cents;
  total: Cents;
}

/** The parts of a price that do not depend on the weight. */
export interface Extras {
  accessorials: Accessorial[];
  fuel: FuelRate | undefined;
  /** Stands in for the fuel that cannot be priced. */
  billedFuelCents: Cents;
}

function discounted(amount: string, discount: Term | undefined): Big {
  return new Big(amount).times(new Big(100).minus(discount?.value ?? 0)).div(100);
}

/** The invoice says which accessorials applied, and the agreement what each costs. */
export function priceAccessorials(agreement: Agreement, parcel: Parcel, charges: BilledCharge[]): Accessorial[] {
  const billed = charges.filter((charge) => charge.kind === "accessorial");
  const firstOfEach = billed.filter((charge, at) => billed.findIndex(({ code }) => code === charge.code) === at);
  return firstOfEach.map((charge): Accessorial => {
    const { code, billedAs, description } = charge;
    const name = pricedAs(agreement, parcel, charge);
    const term = termFor(agreement, "accessorial", parcel, { name });
    const billedCents = sumCents(billed, (line) => (line.code === code ? line.cents : 0));
    const fee = { code, billedAs, description, billedCents, bearsFuel: !term?.noFuel };
    if (termFor(agreement, "waived", parcel, { name })) return { ...fee, expectedCents: 0, standing: "waived" };
    if (term) {
      const names = termNamesFor(agreement, charge);
      const discounts = names
        .slice(0, names.indexOf(name) + 1)
        .map((each) => termFor(agreement, "discount", parcel, { name: each }));
      return { ...fee, expectedCents: toCents(discounted(term.value, discounts.find(Boolean))), standing: "agreed" };
    }
    return termsFor(agreement, "accessorial", parcel, name).length > 0
      ? { ...fee, expectedCents: 0, standing: "out of season" }
      : // Fuel is guessed in the carrier's favour: due on an unknown fee, and not lowered by an unknown rebate.
        { ...fee, expectedCents: billedCents, standing: "unpriced", bearsFuel: billedCents > 0 };
  });
}

export function fuelRate(agreement: Agreement, parcel: Parcel): FuelRate | undefined {
  const current = termFor(agreement, "fuel", parcel);
  const term = current ?? termsFor(agreement, "fuel", parcel).find(({ from = "" }) => from <= (parcel.shipDate ?? ""));
  if (!term) return undefined;
  const fuelDiscount = termNamesFor(agreement, { ...FUEL, billedAs: FUEL.code })
    .map((name) => termFor(agreement, "discount", parcel, { name }))
    .find(Boolean);
  const percent = discounted(term.value, fuelDiscount);
  return { percent: percent.toFixed(), estimated: !current };
}

export function fuelOn(cents: Cents, rate: FuelRate | undefined): Cents {
  return rate ? toCents(new Big(cents).times(rate.percent).div(10_000)) : 0;
}

/** The agreed price at one weight, or nothing where the agreement has no rate. */
export function priceAt(agreement: Agreement, parcel: Parcel, weight: number, extras: Extras): Price | undefined {
  const rate = termFor(agreement, "rate", parcel, { weight });
  if (!rate) return undefined;
  const transportation = Math.max(
    toCents(discounted(rate.value, termFor(agreement, "discount", parcel, { weight }))),
    toCents(termFor(agreement, "minimum", parcel, { weight })?.value ?? 0),
  );
  const accessorials = sumCents(extras.accessorials, (fee) => fee.expectedCents);
  const bearingFuel = sumCents(extras.accessorials, (fee) => (fee.bearsFuel ? fee.expectedCents : 0));
  const fuel = extras.fuel ? fuelOn(transportation + bearingFuel, extras.fuel) : extras.billedFuelCents;
  return { transportation, fuel, accessorials, total: transportation + fuel + accessorials };
}

/** The parts that a price takes as billed, because the agreement is silent on them. */
export function gapsIn({ accessorials, fuel, billedFuelCents }: Extras): Blocker[] {
  const gaps = accessorials
    .filter((fee) => fee.standing === "unpriced" && fee.billedCents !== 0)
    .map(({ description, billedCents }) =>
      blocker(
        "UNPRICED_ACCESSORIAL",
        `"${description}" (${displayCents(billedCents)}) was not checked. Add an accessorial, waived or alias term for it.`,
      ),
    );
  if (!fuel && billedFuelCents > 0) {
    gaps.push(blocker("NO_FUEL_RATE", "The fuel surcharge was not checked. Add a fuel term to the agreement."));
  }
  return gaps;
}
