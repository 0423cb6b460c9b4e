import type { DateOrder } from "../../formats/table/dates.ts";
import type { Columns } from "../../formats/table/header.ts";
import type { LineColumn, OrderColumn } from "./columns.ts";
import type { StoreState } from "./states.ts";

/** How one store's export differs from a plain file. docs/order-files.md says how sure each is. */
export interface Layout {
  name: string;
  /** A file is of this layout if it has every heading of one of these lists. */
  signatures: string[][];
  columns?: Partial<Columns<OrderColumn>>;
  /** An export that cannot be declared from, and the one to take instead. */
  refusal?: string;
  /** What its order statuses mean, where that is not the usual. */
  statuses?: Record<string, StoreState>;
  dates?: DateOrder;
  subtotal?: "before discounts" | "after discounts";
  /** The order's discount includes those of its lines. */
  discountIncludesLines?: true;
  /** A row without an item holds the address and the subtotal of the rows below it. */
  summaryRows?: true;
  /** Why a row without an order number is no order. */
  unnumbered?: string;
  /** Matches the rows at the file's foot. */
  footer?: RegExp;
  /** All of an order's lines are on its one row, as `key: value` pairs. */
  packed?: { headings: RegExp; betweenLines: RegExp; key: RegExp; columns: Partial<Columns<LineColumn>> };
}

const WOOCOMMERCE = {
  name: "woocommerce",
  statuses: { pending: "unpaid" },
  subtotal: "before discounts",
} as const satisfies Partial<Layout>;

const WOOCOMMERCE_SLUGS = {
  orderedAt: ["order_date", "date"],
  orderDiscount: ["discount_total", "cart_discount"],
  discount: [],
  refunded: ["refunded_total", "refund_items"],
};

/** A file is read by the first whose signature and columns it has, and otherwise as a plain one. */
export const LAYOUTS: Layout[] = [
  {
    name: "shopify",
    signatures: [
      ["Name", "Lineitem sku"],
      ["Name", "Lineitem quantity"],
    ],
    columns: {
      externalId: ["Name"],
      sourceId: ["Id"],
      orderDiscount: ["Discount Amount"],
      discount: [],
      shipping: ["Shipping"],
    },
    subtotal: "after discounts",
    discountIncludesLines: true,
  },
  {
    name: "squarespace",
    signatures: [["Order ID", "Lineitem quantity"]],
    columns: { orderDiscount: ["Discount Amount"], discount: [] },
  },
  {
    ...WOOCOMMERCE,
    // Advanced Order Export for WooCommerce.
    signatures: [
      ["Quantity (- Refund)"],
      ["Item Cost", "Country Code (Shipping)"],
      ["Cart Discount Amount"],
      ["Order Line (w/o tax)"],
    ],
    columns: {
      sku: ["SKU", "Item SKU", "Product SKU", "UGS", "Product ID"],
      price: ["Item Cost Before Discount", "Unit Price", "Item Price", "Price"],
      unitPaid: ["Item Cost"],
      lineTotal: ["Order Line Subtotal"],
      linePaid: ["Order Line (w/o tax)", "Order Line Total"],
      orderDiscount: ["Cart Discount Amount"],
      discount: [],
      subtotal: ["Order Subtotal Amount", "Order Subtotal"],
    },
  },
  {
    ...WOOCOMMERCE,
    // WebToffee's and SkyVerge's exports, with a row for each line.
    signatures: [["order_id", "item_sku", "item_total", "item_subtotal"]],
    columns: {
      ...WOOCOMMERCE_SLUGS,
      lineTotal: ["item_subtotal"],
      linePaid: ["item_total"],
      lineRefunded: ["item_refunded"],
    },
  },
  {
    ...WOOCOMMERCE,
    // The same two, with a row for each order.
    signatures: [
      ["order_id", "line_item_1"],
      ["order_id", "line_items", "shipping_country"],
    ],
    columns: WOOCOMMERCE_SLUGS,
    packed: {
      headings: /^line_?items?_?\d*$/i,
      betweenLines: /(?<!\\);(?=(?:id|name):)/,
      key: /(?:^|(?<!\\)\|)([a-z_]+):/,
      columns: {
        sku: ["sku"],
        name: ["name"],
        lineTotal: ["subtotal"],
        linePaid: ["total"],
        lineRefunded: ["refunded"],
      },
    },
  },
  {
    name: "amazon",
    signatures: [["order-item-id", "quantity-to-ship", "days-past-promise"]],
    refusal:
      "This is Amazon's report of unshipped orders, which has no prices. Upload its order report or All Orders report.",
  },
  {
    name: "amazon",
    signatures: [
      ["amazon-order-id"],
      ["order-item-id", "purchase-date", "item-price", "ship-country"],
      ["quantity-purchased", "item-price", "ship-country"],
    ],
    columns: {
      externalId: ["order-id", "amazon-order-id"],
      price: [],
      lineTotal: ["item-price"],
      lineDiscount: ["item-promotion-discount"],
    },
    statuses: { pending: "unpaid", shipping: "fulfilled" },
  },
  {
    name: "etsy",
    signatures: [["Sale Date", "Number of Items", "Order Value"]],
    refusal: "This is Etsy's Orders file, which has no items. Download its Order Items file instead.",
  },
  {
    name: "etsy",
    signatures: [
      ["Sale Date", "Listing ID"],
      ["Sale Date", "Item Name", "Item Total"],
    ],
    columns: {
      orderDiscount: ["Discount Amount"],
      discount: [],
      paidAt: ["Date Paid"],
      fulfilledAt: ["Date Shipped", "Date Posted"],
    },
    dates: "MDY",
  },
  {
    name: "ebay",
    signatures: [["Sales Record Number"], ["Custom Label", "Sold For"]],
    columns: {
      externalId: ["Order Number", "Sales Record Number"],
      sku: ["Custom Label", "Custom Label (SKU)"],
      price: ["Sold For", "Sale Price"],
      paidAt: ["Paid On Date"],
      fulfilledAt: ["Shipped On Date", "Posted On Date"],
    },
    summaryRows: true,
    unnumbered: "eBay numbers an order once it is paid, and this one has no number.",
    footer: /^(\d+,record\(s\) downloaded|Seller ID ?:)/i,
  },
  {
    name: "shipstation",
    signatures: [["Item - Qty", "Order - Number", "Ship To - Country"]],
    columns: {
      price: ["Item - Price", "Item - Unit Price", "Unit Price", "Price"],
      orderedAt: ["Date - Order Date", "Order Date"],
      fulfilledAt: ["Date - Shipped Date", "Ship Date"],
      subtotal: ["Amount - Order Subtotal"],
      trackingNumber: ["Shipment - Tracking Number", "Tracking Number"],
    },
    dates: "MDY",
  },
  {
    name: "bigcommerce",
    signatures: [["Order ID", "Product Details"]],
    columns: {
      consignee: ["Shipping Name"],
      subtotal: ["Subtotal (ex tax)", "Subtotal"],
      coupon: ["Coupon Details"],
      shipping: ["Shipping Cost (ex tax)"],
      fees: ["Handling Cost (ex tax)"],
      giftCard: ["Gift Certificate Amount Redeemed"],
      total: ["Order Total (ex tax)"],
    },
    statuses: { pending: "unpaid" },
    subtotal: "before discounts",
    packed: {
      headings: /^product details$/i,
      betweenLines: /\|\s*(?=Product ID:)/,
      key: /(?:^|, )((?:Product|Peachtree) [A-Z][A-Za-z ]{1,30}):/,
      columns: {
        sku: ["Product SKU"],
        variant: ["Product Variation Details"],
        quantity: ["Product Qty"],
        price: ["Product Unit Price"],
        lineTotal: ["Product Total Price"],
      },
    },
  },
  {
    name: "wix",
    signatures: [
      ["Item", "Qty", "Delivery country"],
      ["Item's Name", "Item's Price"],
    ],
    columns: {
      sku: ["SKU"],
      name: ["Item", "Item's Name"],
      variant: ["Variant", "Item's Variant"],
      price: ["Price", "Item's Price"],
      consignee: ["Recipient name", "Delivery Customer"],
      orderedAt: ["Date created", "Date"],
      paymentStatus: ["Payment status", "Payment"],
      fulfillmentStatus: ["Fulfillment status", "Fulfillment"],
      coupon: ["Coupon code", "Coupon"],
      shipping: ["Shipping rate", "Shipping"],
      tax: ["Total tax", "Tax"],
      fees: ["Additional fees"],
      giftCard: ["Gift card amount"],
      total: ["Total"],
    },
  },
];

export const PLAIN: Layout = { name: "plain", signatures: [] };

/** What the steps after the reading need of a layout. It is kept in the job's result. */
export type Arithmetic = Pick<Layout, "subtotal" | "discountIncludesLines">;
