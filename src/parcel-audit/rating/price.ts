import Big from "big.js";
import { type Cents, displayCents, sumCents, toCents } from "../../values/money.ts";
import { type Agreement, type Term, termFor, termsFor } from "../agreements/agreement.ts";
import type { Charge, Parcel } from "../invoices/row.ts";
import { chargeFamily } from "../names.ts";
import { type Blocker, blocker } from "./blockers.ts";

/** A billed accessorial beside what the agreement allows for it. */
export interface Accessorial {
  code: string;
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
export function priceAccessorials(agreement: Agreement, parcel: Parcel, charges: Charge[]): Accessorial[] {
  const billed = charges.filter((charge) => charge.kind === "accessorial");
  const hasTerms = (name: string): boolean =>
    (["accessorial", "waived"] as const).some((type) => termsFor(agreement, type, parcel, name).length > 0);
  return [...Map.groupBy(billed, (charge) => charge.code)].map(([code, lines]): Accessorial => {
    const name = hasTerms(code) ? code : chargeFamily(code);
    const term = termFor(agreement, "accessorial", parcel, { name });
    const billedCents = sumCents(lines, (line) => line.cents);
    const fee = { code, description: lines[0]?.description ?? code, billedCents, bearsFuel: !term?.noFuel };
    if (termFor(agreement, "waived", parcel, { name })) return { ...fee, expectedCents: 0, standing: "waived" };
    if (term) {
      const [own, shared] = [code, name].map((each) => termFor(agreement, "discount", parcel, { name: each }));
      return { ...fee, expectedCents: toCents(discounted(term.value, own ?? shared)), standing: "agreed" };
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
  const percent = discounted(term.value, termFor(agreement, "discount", parcel, { name: "fuel" }));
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
        `"${description}" (${displayCents(billedCents)}) was not checked. Add an accessorial or waived term for it.`,
      ),
    );
  if (!fuel && billedFuelCents > 0) {
    gaps.push(blocker("NO_FUEL_RATE", "The fuel surcharge was not checked. Add a fuel term to the agreement."));
  }
  return gaps;
}
