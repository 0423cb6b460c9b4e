import type { Columns } from "../../formats/table/header.ts";

const SHIP_TO = ["destination", "shipping", "ship to", "ship", "consignee", "recipient", "delivery", "dest", "post to"];

/** "Shipping City", "Ship To City", and "City (Shipping)" as WooCommerce's order exports write it. */
const shipTo = (...parts: string[]): string[] =>
  parts.flatMap((part) => [...SHIP_TO.map((prefix) => `${prefix} ${part}`), `${part} shipping`]);

const addressLine = (n: number): string[] => [
  ...shipTo(`address ${n}`, `address line ${n}`, `street ${n}`),
  `address ${n}`,
  `address line ${n}`,
];

const PRICES = ["Unit Value", "Unit Price", "Item Price", "price", "price each", "price per unit", "prix unitaire"];
// A column that names its currency is preferred to one that does not.
const PRICE_CURRENCIES = ["USD", "US", "CAD", "EUR", "GBP"];

/** What a row can say about its line. */
export const LINE_COLUMNS = {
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
  name: ["Item Name", "Product Name", "lineitem name", "item title", "product title", "nom du produit"],
  variant: ["lineitem variant", "variant", "variations", "variation details", "item options"],
  /** As sold. */
  quantity: [
    "Quantity",
    "Qty",
    "Lineitem quantity",
    "item quantity",
    "item qty",
    "items quantity",
    "quantity ordered",
    "quantity purchased",
    "qty ordered",
    "units",
    "quantite",
  ],
  /** What is left after refunds. */
  netQuantity: ["Quantity (- Refund)", "net quantity", "current quantity"],
  refundedQuantity: ["quantity refunded", "refunded quantity", "refunded qty", "qty refunded", "item refunded qty"],
  /** Of one unit, before discounts. */
  price: [
    ...PRICE_CURRENCIES.flatMap((currency) => PRICES.map((price) => `${price} ${currency}`)),
    "items unit value usd",
    "lineitem price",
    ...PRICES,
    "item cost",
  ],
  /** Of the whole line, before discounts. */
  lineTotal: ["Line Total", "line subtotal", "extended price"],
  /** Of one unit and of the whole line, after every discount. */
  unitPaid: [],
  linePaid: [],
  lineDiscount: ["lineitem discount", "line discount", "item discount"],
  /** An amount, where the store does not count the units that it refunded. */
  lineRefunded: [],
  lineStatus: ["lineitem fulfillment status", "item status", "line status"],
  requiresShipping: ["lineitem requires shipping", "requires shipping"],
} satisfies Columns<string>;

/** The headings that any order file may have. A store's layout replaces some of them. */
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
  /** The store's own id of the order, where that is not its number. */
  sourceId: [],
  ...LINE_COLUMNS,
  currency: ["currency", "order currency", "currency code", "order currency code", "devise"],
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
  region: [
    ...shipTo("region", "state", "province", "state code", "province code", "county"),
    "region",
    "state",
    "province",
  ],
  postalCode: [
    ...shipTo("postal code", "zip", "zip code", "postcode", "postal", "zip postal code"),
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
  street: [...shipTo("street", "address", "address 1 2"), ...addressLine(1), "street", "address"],
  street2: addressLine(2),
  street3: addressLine(3),
  city: [...shipTo("city", "suburb"), "city", "ville"],
  trackingNumber: ["tracking number", "tracking no", "tracking", "tracking id"],
  orderedAt: [
    "ordered at",
    "order date",
    "created at",
    "purchase date",
    "sale date",
    "date created",
    "date de commande",
  ],
  status: [
    "order status",
    "status",
    "order state",
    "statut de la commande",
    "etat de la commande",
    "statut de commande",
    "statut",
  ],
  paymentStatus: ["financial status", "payment status", "statut du paiement", "etat du paiement"],
  fulfillmentStatus: ["fulfillment status", "fulfilment status"],
  /** Who ships it, where a marketplace may. */
  channel: ["fulfillment channel"],
  /** Blank on an unpaid order. */
  paidAt: [],
  fulfilledAt: ["fulfilled at", "date shipped", "shipped date", "shipped on date", "completed date", "date completed"],
  cancelledAt: ["cancelled at", "canceled at"],
  orderDiscount: ["order discount"],
  /** The order's or the line's: the rows tell which. */
  discount: ["discount amount", "discount", "discount percent", "rabais", "remise", "reduction"],
  coupon: [],
  subtotal: ["order subtotal", "subtotal", "sous-total"],
  refunded: ["refunded amount", "amount refunded", "refund amount", "order refund amount", "refunded total"],
  /** These five serve only to explain a subtotal, or to find a discount that has no column. */
  shipping: [],
  tax: [],
  fees: [],
  giftCard: [],
  total: [],
} satisfies Columns<string>;

export type LineColumn = keyof typeof LINE_COLUMNS;
export type OrderColumn = keyof typeof ORDER_COLUMNS;

export const PRICE_COLUMNS = ["price", "lineTotal", "unitPaid", "linePaid"] as const;
export const QUANTITY_COLUMNS = ["quantity", "netQuantity"] as const;

/** A file needs one column of each list. */
export const ORDER_NEEDS: (readonly OrderColumn[])[] = [["externalId"], ["country"]];
export const LINE_NEEDS: (readonly OrderColumn[])[] = [["sku", "name"], QUANTITY_COLUMNS, PRICE_COLUMNS];
