import Big from "big.js";
import { displayCents, lineCents, sumCents, toCents } from "../../values/money.ts";
import { NEW_ORDER, type Order, orderIdOf } from "../order.ts";
import { type Priced, paidCents, priced, type SoldLine, spreadDiscount, toOrderLine } from "../pricing.ts";
import { type KnownRates, NO_RATES, type Rate, rateFor, staleRateMessage } from "../rates/rate.ts";
import { LINE_TOO_LARGE, MAX_LINE_VALUE, type OrderInput, type OrderLine } from "../schemas.ts";

/** Takes what there is to say about one order. Paths are relative to it. */
export interface Remarks {
  warn(path: string, code: string, message: string): void;
  refuse(path: string, code: string, message: string): void;
}

export interface Building {
  accountId: string;
  id: string;
  stored?: Order;
  rates: KnownRates;
  remarks: Remarks;
}

type LineInput = OrderInput["items"][number];

const usdPriceOf = ({ unitValueUsd }: LineInput): number | undefined => unitValueUsd ?? undefined;

/** Such an order needs no currency, and a fault in its other price fields is a warning, not a refusal. */
export function isPricedInUsd({ items }: OrderInput): boolean {
  return items.every((line) => usdPriceOf(line) !== undefined);
}

function rateOf(input: OrderInput, { stored, rates, remarks }: Building): Rate | undefined {
  const { currency, exchangeRate } = input;
  const inUsd = isPricedInUsd(input);
  if (inUsd && currency && currency !== "USD") {
    const message = `currency ${currency} was not used: every line has unitValueUsd, which is in USD. For prices in ${currency}, send unitPrice instead.`;
    remarks.warn("currency", "CURRENCY_NOT_USED", message);
  }
  if (!inUsd && !currency)
    remarks.refuse("currency", "missing_currency", "An order with unitPrice needs its currency, such as CAD.");
  if (inUsd || !currency || currency === "USD") {
    if ((exchangeRate ?? 1) !== 1)
      remarks.warn("exchangeRate", "FIELD_NOT_USED", "exchangeRate was not used: the prices are in USD.");
    return undefined;
  }
  const given = exchangeRate ? { exchangeRate, rateSource: "request" as const } : undefined;
  const rate = rateFor({ currency, given, stored }, rates);
  if ("refusal" in rate) {
    remarks.refuse("exchangeRate", `${rate.refusal}_exchange_rate`, `Order ${input.externalId}: ${rate.message}`);
    return undefined;
  }
  const stale = !stored?.exportId && staleRateMessage(rate, new Date());
  if (stale) remarks.warn("exchangeRate", "STALE_EXCHANGE_RATE", stale);
  return rate;
}

/** The discount in cents, if there is that much to take it from. */
function discountWithin(
  input: OrderInput,
  path: string,
  amount: number | undefined,
  worth: () => number,
  remarks: Remarks,
): number {
  const cents = amount ? toCents(amount) : 0;
  if (cents === 0 || cents <= worth()) return cents;
  const message = `The discount of ${displayCents(cents)} is more than the price of ${displayCents(worth())}.`;
  if (isPricedInUsd(input)) remarks.warn(path, "DISCOUNT_NOT_APPLIED", `${message} It was not applied.`);
  else remarks.refuse(path, "too_big", message);
  return 0;
}

/** A program that reads an order and sends it back, with a tracking number say, has not changed what was paid. */
function isEcho({ items, discount }: OrderInput, stored: Order): boolean {
  const isSame = (line: LineInput, kept: OrderLine | undefined): boolean =>
    !line.discount &&
    (["productId", "quantity", "unitValueUsd", "requiresShipping"] as const).every(
      (field) => line[field] === kept?.[field],
    );
  return !discount && items.length === stored.items.length && items.every((line, at) => isSame(line, stored.items[at]));
}

function priceOrder(input: OrderInput, building: Building): Priced {
  const { stored, remarks } = building;
  const rate = rateOf(input, building);
  if (stored && isEcho(input, stored)) return stored;
  const lines = input.items.map((line, at): SoldLine & { given: LineInput } => {
    const { quantity, discount } = line;
    const usd = usdPriceOf(line);
    if (usd !== undefined && line.unitPrice !== undefined) {
      remarks.warn(`items.${at}.unitPrice`, "FIELD_NOT_USED", "unitPrice was not used: the line has unitValueUsd.");
    }
    // Among lines in another currency, one in USD takes its share of the discount by its worth in theirs.
    const unitPrice =
      usd !== undefined && rate
        ? new Big(usd).div(rate.exchangeRate).round(6).toNumber()
        : (usd ?? line.unitPrice ?? 0);
    const discountCents = discountWithin(
      input,
      `items.${at}.discount`,
      discount,
      () => lineCents(quantity, unitPrice),
      remarks,
    );
    return { given: line, quantity, unitPrice, discountCents };
  });
  const discountCents = discountWithin(input, "discount", input.discount, () => sumCents(lines, paidCents), remarks);
  const items = spreadDiscount(lines, discountCents).map((sold, at) => {
    const { productId, requiresShipping, unitValueUsd } = sold.given;
    const line = toOrderLine(productId, sold, rate);
    if (sold.discountCents === 0) line.unitValueUsd = unitValueUsd ?? line.unitValueUsd;
    if (requiresShipping !== undefined) line.requiresShipping = requiresShipping;
    if (Math.max(1, line.quantity) * line.unitValueUsd > MAX_LINE_VALUE)
      remarks.refuse(`items.${at}.unitPrice`, "too_big", LINE_TOO_LARGE);
    return line;
  });
  return priced(items, rate);
}

/** A day without a time is taken at noon UTC, which is the same day all over North America. */
const instantOf = (moment: string): Date => new Date(moment.includes("T") ? moment : `${moment}T12:00:00Z`);

/** An order as a sync leaves it. If `remarks.refuse` was called, it must not be stored. */
export function buildOrder(input: OrderInput, building: Building): Order {
  const { accountId, id, stored } = building;
  const kept = stored ?? NEW_ORDER;
  const { items, sale, totalCents } = priceOrder(input, building);
  const status = input.status ?? kept.status;
  return {
    id,
    accountId,
    externalId: input.externalId,
    storeId: input.storeId ?? null,
    status,
    statusReason: status === kept.status ? kept.statusReason : null,
    orderedAt: input.orderedAt ? instantOf(input.orderedAt) : kept.orderedAt,
    destinationCountry: input.destinationCountry,
    destinationRegion: input.destinationRegion ?? null,
    destinationPostalCode: input.destinationPostalCode ?? null,
    consignee: input.consignee ?? null,
    trackingNumber: input.trackingNumber ?? null,
    items,
    sale,
    totalCents,
    metadata: input.metadata ?? null,
    sourceId: kept.sourceId,
    storeVerdict: kept.storeVerdict,
    partlyFulfilled: kept.partlyFulfilled,
    exportId: kept.exportId,
    discrepancy: kept.discrepancy,
    connection: kept.connection,
  };
}

/** A new order in USD that is known to be sound, such as a sample. */
export function plainOrder(accountId: string, input: OrderInput): Order {
  const fail = (path: string, _code: string, message: string): never => {
    throw new Error(`Order ${input.externalId}, ${path}: ${message}`);
  };
  const id = orderIdOf(accountId, input.externalId, input.storeId);
  return buildOrder(input, { accountId, id, rates: NO_RATES, remarks: { warn: fail, refuse: fail } });
}
