import { z } from "zod";
import { readCountryCell, readText } from "../../formats/table/cells.ts";
import { orRowError, RowError } from "../../formats/table/faults.ts";
import type { OrderFields, OrderRow, Remark } from "../../orders/import/rows.ts";
import type { StoreState } from "../../orders/import/states.ts";
import { LINE_TOO_LARGE, MAX_LINE_VALUE, quantity as quantitySchema } from "../../orders/schemas.ts";
import { lineCents, toCents, unitPriceOf } from "../../values/money.ts";
import type { StoreLine, StoreOrder } from "../platform.ts";
import { id, pageInfo, sku, time, withoutGaps, words } from "./values.ts";

const MAX_NAME = 300;

/** What the buyer paid in. `shopMoney` is that converted at Shopify's own rate, and is never read. */
const money = z
  .object({
    presentmentMoney: z.object({
      amount: z.string().regex(/^-?\d{1,20}(\.\d{1,20})?$/),
      currencyCode: z.string().max(20),
    }),
  })
  .transform(({ presentmentMoney }) => presentmentMoney);

const lineNode = z.object({
  sku,
  name: words,
  currentQuantity: z.number(),
  requiresShipping: z.boolean(),
  isGiftCard: z.boolean(),
  variant: z.object({ id }).nullish(),
  originalUnitPriceSet: money,
  priceAfterAllDiscountsBeforeTaxesSet: money,
});

export const linePage = z.object({ pageInfo, nodes: z.array(lineNode) });

export const orderNode = z.object({
  id,
  name: words.pipe(z.string().max(150)),
  createdAt: time,
  updatedAt: time,
  cancelledAt: time.nullish(),
  test: z.boolean(),
  taxesIncluded: z.boolean(),
  dutiesIncluded: z.boolean(),
  displayFinancialStatus: z.string().nullish(),
  displayFulfillmentStatus: z.string(),
  shippingAddress: z
    .object({
      name: words,
      company: words,
      address1: words,
      address2: words,
      city: words,
      provinceCode: words,
      zip: words,
      countryCodeV2: words,
    })
    .nullish(),
  fulfillments: z.array(
    z.object({
      status: z.string(),
      createdAt: time,
      requiresShipping: z.boolean(),
      trackingInfo: z.array(z.object({ number: words })),
    }),
  ),
  lineItems: linePage,
});

export type OrderNode = z.output<typeof orderNode>;

// A partial refund needs no state, since the lines say which units are left.
const STATES: Record<string, StoreState> = {
  PAID: "ready",
  AUTHORIZED: "ready",
  PARTIALLY_REFUNDED: "ready",
  PENDING: "unpaid",
  PARTIALLY_PAID: "unpaid",
  REFUNDED: "refunded",
  VOIDED: "voided",
  EXPIRED: "voided",

  UNFULFILLED: "ready",
  OPEN: "ready",
  IN_PROGRESS: "ready",
  PENDING_FULFILLMENT: "ready",
  REQUEST_DECLINED: "ready",
  FULFILLMENT_NOT_REQUIRED: "ready",
  ON_HOLD: "held",
  SCHEDULED: "held",
  PARTIALLY_FULFILLED: "partly_fulfilled",
  FULFILLED: "fulfilled",
  RESTOCKED: "refunded",
};

export const ADDRESS_WITHHELD: Remark = {
  reason: "ADDRESS_WITHHELD",
  message:
    "Shopify withholds buyers' names and addresses from the app, as it does on some plans. Give the app access to protected customer data, or upload Shopify's order export, which adds them.",
};

const DUTIES_INCLUDED: Remark = {
  reason: "DUTIES_INCLUDED",
  message:
    "The store's prices include duty, and were stored with it. Ask your broker whether it should come off the customs value.",
};

const SEVERAL_FULFILMENTS: Remark = {
  reason: "SEVERAL_FULFILMENTS",
  message:
    "The store fulfilled the order in several parts. All of its lines were stored: check that none has left already.",
};

/** The line's total is the one figure that has every discount in it, the order's too, and no removed unit or tax. */
function lineOf(line: z.output<typeof lineNode>, { taxesIncluded }: OrderNode): StoreLine {
  const { currentQuantity: quantity, priceAfterAllDiscountsBeforeTaxesSet: paid, originalUnitPriceSet: listed } = line;
  if (!quantitySchema.safeParse(quantity).success)
    throw new RowError("INVALID_QUANTITY", `A line has the quantity ${quantity}.`);
  if (Math.abs(Number(paid.amount)) > MAX_LINE_VALUE) throw new RowError("INVALID_PRICE", LINE_TOO_LARGE);
  const paidCents = toCents(paid.amount);
  if (paidCents < 0) throw new RowError("INVALID_PRICE", "A line's price is below zero.");
  const off = lineCents(quantity, Number(listed.amount)) - paidCents;
  // Tax that is in the listed price is no discount.
  const showsListed = off >= 0 && off <= MAX_LINE_VALUE && !taxesIncluded && listed.currencyCode === paid.currencyCode;
  return {
    variantId: line.variant?.id,
    sku: line.sku,
    name: line.name?.slice(0, MAX_NAME).toWellFormed(),
    quantity,
    price: showsListed ? listed.amount : String(unitPriceOf(paidCents, quantity)),
    discountCents: showsListed ? off : 0,
    currency: paid.currencyCode,
    net: true,
    requiresShipping: line.requiresShipping && !line.isGiftCard,
  };
}

function addressOf({ shippingAddress: address }: OrderNode): OrderFields {
  if (!address) return {};
  const fitting = (text: string | undefined, maxLength: number): string | undefined =>
    text ? readText(text, maxLength) : undefined;
  return {
    country: address.countryCodeV2 && readCountryCell(address.countryCodeV2),
    region: fitting(address.provinceCode, 100),
    postalCode: fitting(address.zip, 20),
    consignee: fitting(address.name ?? address.company, 200),
    street: fitting([address.address1, address.address2].filter(Boolean).join(", "), 200),
    city: fitting(address.city, 100),
  };
}

function standingOf(order: OrderNode): Omit<OrderRow, "order"> {
  const said = [order.displayFinancialStatus ?? "PAID", order.displayFulfillmentStatus];
  const unknown = said.find((status) => !Object.hasOwn(STATES, status));
  return {
    states: said.map((status) => (Object.hasOwn(STATES, status) && STATES[status]) || "ready"),
    unknownStatus: unknown && `Its status is ${unknown.replace(/\W/g, "").slice(0, 60)}`,
    // A test order is no sale.
    cancelled: order.cancelledAt || order.test ? true : undefined,
    orderedAt: order.createdAt,
  };
}

/** `order` has all of its lines. An order without an address is picked up or downloaded, unless that is withheld. */
export function mapOrder(order: OrderNode, isWithheld: boolean): StoreOrder {
  const left = order.lineItems.nodes.filter(({ currentQuantity }) => currentQuantity !== 0);
  const ships = isWithheld || Boolean(order.shippingAddress);
  const lines = orRowError(() => (ships ? left.map((line) => lineOf(line, order)) : []));
  const address = orRowError(() => addressOf(order));
  const fault = [address, lines].find((part) => part instanceof RowError);
  const done = order.fulfillments.filter(({ status }) => status === "SUCCESS");
  // A gift card or a download has a fulfilment of its own, which is no parcel.
  const parcels = done.filter(({ requiresShipping }) => requiresShipping);
  const isSplit = parcels.length > 1 && order.displayFulfillmentStatus === "FULFILLED";
  const isOnlyDigital = done.length > 0 && parcels.length === 0;
  const last = (parcels.length > 0 ? parcels : done).toSorted((a, b) => a.createdAt.localeCompare(b.createdAt)).at(-1);
  const trackingNumber = last?.trackingInfo[0]?.number;
  const head: OrderRow = {
    order: {
      ...(address instanceof RowError ? {} : address),
      sourceId: order.id,
      currency: left[0]?.priceAfterAllDiscountsBeforeTaxesSet.currencyCode,
      trackingNumber: trackingNumber && trackingNumber.length <= 100 ? trackingNumber : undefined,
    },
    ...standingOf(order),
    fulfilledAt: last?.createdAt,
    inParts: isSplit || (order.displayFulfillmentStatus === "PARTIALLY_FULFILLED" && !isOnlyDigital),
    addressWithheld: isWithheld || undefined,
    fault: fault && { reason: fault.reason, message: fault.message },
  };
  head.order = withoutGaps(head.order);
  return {
    id: order.id,
    number: order.name,
    updatedAt: order.updatedAt,
    head,
    lines: lines instanceof RowError ? [] : lines,
    warnings: [
      ...(isWithheld ? [ADDRESS_WITHHELD] : []),
      ...(order.dutiesIncluded ? [DUTIES_INCLUDED] : []),
      ...(isSplit ? [SEVERAL_FULFILMENTS] : []),
    ],
  };
}
