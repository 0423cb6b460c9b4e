import { type Cents, displayCents, toCents } from "../../values/money.ts";
import { appliesOn, type Fees, type Rules } from "../reference/rules.ts";
import type { Layer, Notice } from "./goods.ts";
import { percentOf } from "./rate.ts";

export type EntryType = "informal" | "formal";

export interface EntryValue {
  valueCents: Cents;
  /** The value of the lines that pay the fee, or null if USMCA exempts them all. */
  chargedCents: Cents | null;
  /** Goods under an AD/CVD order need a formal entry at any value. */
  underOrder: boolean;
}

/** The fees on a date, and how they apply to an entry. Amounts are converted once, for entries by the thousand. */
export class FeeSchedule {
  readonly fees: Fees;
  readonly notices: Notice[] = [];
  private readonly informalLimit: Cents;
  private readonly informalFee: Cents;

  constructor(rules: Rules, date: string) {
    const distance = (fees: Fees): number =>
      Math.max(Date.parse(fees.from) - Date.parse(date), Date.parse(date) - Date.parse(fees.until));
    this.fees = rules.fees.reduce((nearest, fees) => (distance(fees) < distance(nearest) ? fees : nearest));
    this.informalLimit = toCents(this.fees.informalLimit);
    this.informalFee = toCents(this.fees.informalFee);
    if (appliesOn(this.fees, date)) return;
    const message = `The data has no fees for ${date}. Those of ${this.fees.from} to ${this.fees.until} are used.`;
    this.notices.push({ code: "FEES_NOT_COVERED", message, indicative: true });
  }

  entryType({ valueCents, underOrder }: EntryValue): EntryType {
    return underOrder || valueCents > this.informalLimit ? "formal" : "informal";
  }

  /** The merchandise processing fee. */
  mpf(entry: EntryValue): Cents {
    if (entry.chargedCents === null) return 0;
    if (this.entryType(entry) === "informal") return this.informalFee;
    const { formalPercent, formalMinimum, formalMaximum } = this.fees;
    const fee = toCents(percentOf(entry.chargedCents, formalPercent));
    return Math.min(Math.max(fee, toCents(formalMinimum)), toCents(formalMaximum));
  }

  /** The regulation keeps a lower informal limit for goods with chapter 99 duties, which CBP may or may not apply. */
  informalLimitNotices(entry: EntryValue, layers: Pick<Layer, "program" | "cents">[]): Notice[] {
    const limit = this.fees.chapter99InformalLimit;
    const hasChapter99Duty = layers.some(({ program, cents }) => program !== "base" && cents > 0);
    if (limit === undefined || !hasChapter99Duty) return [];
    if (this.entryType(entry) === "formal" || entry.valueCents <= toCents(limit)) return [];
    const fee = displayCents(this.mpf({ ...entry, underOrder: true }));
    const message = `19 CFR 143.21(a) allows an informal entry of goods with chapter 99 duties only up to $${limit}. Whether CBP applies that limit is unconfirmed, so ask the broker. A formal entry needs a bond, and its fee would be $${fee}.`;
    return [{ code: "INFORMAL_ENTRY_LIMIT", message, indicative: false }];
  }

  explain(entry: EntryValue): string {
    const limit = `$${this.fees.informalLimit.toLocaleString("en-US")}`;
    if (entry.valueCents > this.informalLimit) return `The value is over ${limit}.`;
    return entry.underOrder ? "An AD/CVD order may cover some of the goods." : `The value is ${limit} or less.`;
  }
}
