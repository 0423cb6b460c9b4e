import { type Cents, displayCents, lineCents, sumCents } from "../../values/money.ts";
import { paidCents, type SoldLine } from "../pricing.ts";
import type { Arithmetic } from "./layouts.ts";
import type { Amounts, Remark } from "./rows.ts";

/** What an order's rows say about money, apart from its lines' prices. */
export interface Figures extends Omit<Amounts, "discount" | "subtotal"> {
  /** What its subtotal may be. A plain file's column can hold the order's or each line's. */
  subtotals: Cents[];
  /** The lines' prices are after the order's discount. */
  net: boolean;
  /** It has a discount of an unknown amount. */
  discounted: boolean;
}

/** What is still to be taken off the lines, and what the user should know about it. */
export interface Settlement {
  cents: Cents;
  remark?: Remark;
}

/** Wix and BigCommerce have no column for a discount, but their total is after it. */
function fromTotal(
  worth: Cents,
  { total, shipping, tax = 0, fees = 0, giftCard = 0 }: Figures,
): Settlement | undefined {
  if (total === undefined || shipping === undefined) return undefined;
  const short = worth + shipping + tax + fees - total;
  const cents = short >= giftCard ? short - giftCard : short;
  // A gap of just the tax means that the prices include it.
  if (cents <= 0 || cents === tax) return undefined;
  if (cents === shipping || cents > worth) {
    const message = `The order's total is ${displayCents(cents)} less than its lines, shipping and tax. That may be free shipping, so nothing was taken off the goods.`;
    return { cents: 0, remark: { reason: "DISCOUNT_NOT_APPLIED", message } };
  }
  const message = `The order's total is ${displayCents(cents)} less than its lines, shipping and tax, so that was taken as its discount.`;
  return { cents, remark: { reason: "DISCOUNT_FROM_TOTAL", message } };
}

function statedDiscount(lines: SoldLine[], figures: Figures, { discountIncludesLines }: Arithmetic): Settlement {
  const { orderDiscount, net, discounted } = figures;
  if (net) return { cents: 0 };
  if (orderDiscount !== undefined) {
    return {
      cents: Math.max(0, orderDiscount - (discountIncludesLines ? sumCents(lines, (line) => line.discountCents) : 0)),
    };
  }
  const message =
    "The order has a discount whose amount could not be read. Its prices were stored as the file has them.";
  return (
    fromTotal(sumCents(lines, paidCents), figures) ?? {
      cents: 0,
      remark: discounted ? { reason: "DISCOUNT_NOT_APPLIED", message } : undefined,
    }
  );
}

/** The discount with which the lines come to this subtotal, if the order's other figures bear one out. */
function bySubtotal(
  lines: SoldLine[],
  subtotal: Cents,
  figures: Figures,
  arithmetic: Arithmetic,
): Settlement | undefined {
  const stated = statedDiscount(lines, figures, arithmetic);
  const { orderDiscount = 0, shipping = 0, net } = figures;
  const worth = sumCents(lines, paidCents);
  const listed = sumCents(lines, ({ quantity, unitPrice }) => lineCents(quantity, unitPrice));
  // A unit's price after a discount is rounded, by up to half a cent.
  const slack = net ? Math.ceil(sumCents(lines, ({ quantity }) => quantity) / 2) : 1;
  const near = (a: Cents, b: Cents): boolean => Math.abs(a - b) <= slack;

  if (arithmetic.subtotal !== "after discounts") {
    if (net && near(worth + orderDiscount, subtotal)) return stated;
    // The prices should have been after the discount, and add up to what was due before it.
    if (net && near(worth, subtotal)) return { cents: orderDiscount };
    if (near(listed, subtotal) || near(worth, subtotal)) return stated;
  }
  if (arithmetic.subtotal === "before discounts") return undefined;
  const cents = Math.max(0, worth - subtotal);
  if (worth - subtotal < -slack || cents > orderDiscount + slack) return undefined;
  // What the subtotal leaves of the discount came off the shipping.
  if (near(cents, orderDiscount) || stated.cents - cents <= shipping + slack) return { cents };
  if (!arithmetic.subtotal) return undefined;
  const message = `The order's discount is ${displayCents(orderDiscount)}, but its subtotal is only ${displayCents(listed - subtotal)} below its lines. The subtotal was followed, since the rest may be a discount on shipping.`;
  return { cents, remark: { reason: "SUBTOTAL_MISMATCH", message } };
}

/** Undefined if the lines do not agree with the order's subtotal. */
export function settleDiscount(lines: SoldLine[], figures: Figures, arithmetic: Arithmetic): Settlement | undefined {
  if (figures.subtotals.length === 0) return statedDiscount(lines, figures, arithmetic);
  return figures.subtotals.map((subtotal) => bySubtotal(lines, subtotal, figures, arithmetic)).find(Boolean);
}

export function unsettledDiscount(lines: SoldLine[], figures: Figures, arithmetic: Arithmetic): Settlement {
  const { cents } = statedDiscount(lines, figures, arithmetic);
  const message = `The lines come to ${displayCents(sumCents(lines, paidCents) - cents)} after discounts, which does not agree with the order's subtotal of ${displayCents(figures.subtotals[0] ?? 0)}. The lines were stored: check that none is missing or changed.`;
  return { cents, remark: { reason: "SUBTOTAL_MISMATCH", message } };
}
