import type { Columns } from "../../platform/table/header.ts";

const SHIP_TO = ["destination", "shipping", "ship to", "ship", "consignee", "recipient", "delivery", "dest"];

/** "Shipping City", "Ship To City", and "City (Shipping)" as WooCommerce's order exports write it. */
const shipTo = (...parts: string[]): string[] =>
  parts.flatMap((part) => [...SHIP_TO.map((prefix) => `${prefix} ${part}`), `${part} shipping`]);

const PRICES = ["Unit Value", "Unit Price", "Item Price", "price", "price each", "price per unit", "prix unitaire"];
// A column that names its currency is preferred to one that does not.
const PRICE_CURRENCIES = ["USD", "US", "CAD", "EUR", "GBP"];

export const ORDER_COLUMNS = {
  externalId: [
    "External ID",
    "Order Number",
    "Order ID",
    "order external id",
    "external order id",
    "order no",
    "order num",
    "order",
    "order name",
    "order ref",
    "order reference",
    "numero de commande",
    "commande",
  ],
  sku: [
    "SKU",
    "Lineitem sku",
    "Item SKU",
    "product sku",
    "variant sku",
    "product id",
    "items product id",
    "item number",
    "item code",
    "product code",
    "part number",
    "item #",
    "part #",
    "ugs",
  ],
  quantity: [
    "Quantity",
    "Qty",
    "Lineitem quantity",
    "item quantity",
    "items quantity",
    "quantity ordered",
    "qty ordered",
    "quantity refund",
    "units",
    "quantite",
  ],
  price: [
    ...PRICE_CURRENCIES.flatMap((currency) => PRICES.map((price) => `${price} ${currency}`)),
    "items unit value usd",
    "lineitem price",
    ...PRICES,
    "item cost",
  ],
  currency: ["currency", "order currency", "currency code", "devise"],
  country: [
    "Destination Country",
    "Shipping Country",
    "Ship To Country",
    ...shipTo("country code", "country"),
    "country of destination",
    // Beside one of those, this is the buyer's or the maker's.
    "country",
    "country code",
    "destination",
    "pays",
  ],
  region: [...shipTo("region", "state", "province", "state code", "province code"), "region", "state", "province"],
  postalCode: [
    ...shipTo("postal code", "zip", "zip code", "postcode", "postal"),
    "postal code",
    "zip",
    "zip code",
    "postcode",
    "code postal",
  ],
  consignee: ["consignee name", "consignee", ...shipTo("name", "full name"), "recipient", "ship to", "customer name"],
  firstName: shipTo("first name"),
  lastName: shipTo("last name"),
  company: shipTo("company"),
  street: [
    ...shipTo("street", "address", "address 1 2", "address 1", "address line 1"),
    "street",
    "address",
    "address 1",
    "address line 1",
  ],
  street2: [...shipTo("address 2", "address line 2"), "address 2", "address line 2"],
  city: [...shipTo("city"), "city", "ville"],
  trackingNumber: ["tracking number", "tracking no", "tracking", "tracking id"],
  cancelledAt: ["cancelled at", "canceled at"],
  status: ["order status", "status"],
  requiresShipping: ["lineitem requires shipping", "requires shipping"],
  lineDiscount: ["lineitem discount", "line discount"],
  discount: ["discount amount", "discount"],
} satisfies Columns<string>;

export type OrderColumn = keyof typeof ORDER_COLUMNS;

/** Shopify calls the order number "Name". Its "Shipping Street" already holds both address lines. */
export const SHOPIFY_COLUMNS: Columns<OrderColumn> = {
  ...ORDER_COLUMNS,
  externalId: ["Name", ...ORDER_COLUMNS.externalId],
  street2: [],
};

export const REQUIRED_COLUMNS = ["externalId", "sku", "quantity", "price", "country"] as const;
