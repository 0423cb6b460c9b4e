import type { Columns } from "../../platform/table/header.ts";

const SHIP_TO = ["destination", "shipping", "ship to", "ship", "consignee", "recipient", "delivery"];

/** "Shipping City", "Ship To City", and "City (Shipping)" as WooCommerce's order exports write it. */
const shipTo = (...parts: string[]): string[] =>
  parts.flatMap((part) => [...SHIP_TO.map((prefix) => `${prefix} ${part}`), `${part} shipping`]);

const PRICES = ["Unit Value", "Unit Price", "Item Price", "price", "price each", "price per unit", "prix unitaire"];
// A column that names its currency is preferred to one that does not.
const PRICE_CURRENCIES = ["USD", "US", "CAD", "EUR", "GBP"];

export const ORDER_COLUMNS = {
  externalId: [
    "Order Number",
    "Order ID",
    "External ID",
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
    "Product ID",
    "item sku",
    "product sku",
    "variant sku",
    "item number",
    "item code",
    "product code",
    "part number",
    "ugs",
  ],
  quantity: [
    "Quantity",
    "Qty",
    "Lineitem quantity",
    "item quantity",
    "quantity ordered",
    "qty ordered",
    "quantity refund",
    "units",
    "quantite",
  ],
  price: [
    ...PRICE_CURRENCIES.flatMap((currency) => PRICES.map((price) => `${price} ${currency}`)),
    "lineitem price",
    ...PRICES,
    "item cost",
  ],
  currency: ["currency", "order currency", "currency code", "devise"],
  country: [
    "Destination Country",
    "Shipping Country",
    "Country",
    ...shipTo("country code", "country"),
    "country code",
    "destination",
    "pays",
  ],
  region: [...shipTo("region", "state", "province", "state code", "province code"), "region", "state", "province"],
  postalCode: [
    ...shipTo("postal code", "zip", "zip code", "postcode"),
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
  street: [...shipTo("street", "address", "address 1 2", "address 1"), "street", "address", "address 1"],
  street2: [...shipTo("address 2"), "address 2"],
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
