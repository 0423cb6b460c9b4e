import { oneHeading } from "../../../tariff/duty/layers.ts";
import { type Cents, sumCents, toCents } from "../../../values/money.ts";
import type { ProductDuty } from "../../estimate/schemas.ts";

/** One additional duty of an entry line, or the exemption from it. */
export interface AdditionalDuty {
  program: string;
  /** Null where none is known, which leaves it to the broker. A range cannot be filed. */
  heading: string | null;
  /** The duty's name, or the reason for the exemption. */
  note: string;
  /** Null for an exemption. */
  rate: string | null;
  cents: Cents;
}

/** CSMS 18-000657 has Section 301 first and Sections 232 and 201 last. Newer programmes have gone between them. */
function placeOf({ program }: AdditionalDuty): number {
  if (program === "section_301") return 0;
  if (program.startsWith("section_301")) return 1;
  return /^section_(232|201)/.test(program) ? 3 : 2;
}

function ofProduct({ layers, exemptions = [] }: ProductDuty): AdditionalDuty[] {
  const charged = layers
    .filter(({ program }) => program !== "base")
    .map(({ program, name, heading, rate, amount_usd }) => {
      return { program, heading: oneHeading(heading), note: name, rate, cents: toCents(amount_usd) };
    });
  const exempt = exemptions.map(({ program, heading, reason }) => {
    return { program, heading, note: reason, rate: null, cents: 0 };
  });
  return [...charged, ...exempt];
}

/** Those of a line's products together, in filing order. */
export function additionalDutiesOf(duties: ProductDuty[]): AdditionalDuty[] {
  const alike = Map.groupBy(duties.flatMap(ofProduct), ({ program, heading, rate }) => `${program} ${heading} ${rate}`);
  return [...alike.values()]
    .flatMap((same) => (same[0] ? { ...same[0], cents: sumCents(same, ({ cents }) => cents) } : []))
    .sort((a, b) => placeOf(a) - placeOf(b));
}
