import type { Columns } from "../../../formats/table/header.ts";
import type { FileColumn } from "../columns.ts";
import { YES } from "../product-row.ts";
import type { Layout } from "./layout.ts";

const FILLED = /./;
const EMPTY = /^$/;

/** The columns of up to six options, from the headings that each has. */
function options(headings: (n: number) => string[]): Partial<Columns<FileColumn>> {
  return Object.fromEntries([1, 2, 3, 4, 5, 6].map((n) => [`option${n}`, headings(n)]));
}

const SHOPIFY = {
  shop: "shopify",
  handle: ["handle", "name"],
  variants: { findParent: "handle", parentRow: ["name", FILLED], parentIsVariant: true },
} satisfies Partial<Layout>;

/** The first whose signature fits is taken, so Shopify's, which is the widest, comes last. */
export const LAYOUTS: Layout[] = [
  {
    name: "wix",
    shop: "wix",
    signatures: [
      ["handleId", "fieldType"],
      ["handle", "fieldType"],
    ],
    columns: {
      handle: ["handleId", "handle"],
      rowKind: ["fieldType"],
      description: ["customs description", "description", "plainDescription"],
      category: ["category", "collection", "primaryCategorySlug", "categorySlugs"],
      ...options((n) => [`productOptionDescription${n}`, `productOptionChoices${n}`]),
    },
    handle: ["handle"],
    // A colour is written #ffffff:White.
    variants: {
      findParent: "handle",
      parentRow: ["rowKind", /^product$/i],
      optionValues: /^(?:(?:#\w+|rgb\([^)]*\)):)?(.+)$/gis,
    },
    notProducts: { IMAGE_ROW: [["rowKind", /^media$/i]] },
  },
  {
    name: "squarespace",
    shop: "squarespace",
    signatures: [["Product ID [Non Editable]"], ["Product Page", "Product URL", "Option Value 1"]],
    columns: {
      id: ["Product ID [Non Editable]"],
      handle: ["Product URL"],
      type: ["Product Type [Non Editable]", "Product Type"],
      category: ["Categories"],
      variantPrice: ["Price"],
      ...options((n) => [`Option Value ${n}`]),
    },
    handle: ["id", "handle", "name"],
    variants: { findParent: "above", parentRow: ["name", FILLED], parentIsVariant: true },
    kinds: { digital: ["type", /service|digital|download|gift/i], physical: ["type", /physical/i] },
  },
  {
    name: "bigcommerce",
    shop: "bigcommerce",
    signatures: [["Item", "ID", "Name", "SKU", "Options"]],
    // Categories are given by number.
    columns: { rowKind: ["Item"], option1: ["Options"], category: ["Category"], variantPrice: ["Price"] },
    handle: ["id", "sku", "name"],
    handlePrefix: "bigcommerce",
    // Type=Rectangle|Name=Size|Value=XSType=Swatch|Name=Color|Value=Silver[#cccccc]
    variants: {
      findParent: "above",
      parentRow: ["rowKind", /^product$/i],
      optionValues: /\|Value=(.*?)(?:\[[^[\]]*\])?(?=[\s|]*Type=\w+\||$)/gs,
    },
    notProducts: { IMAGE_ROW: [["rowKind", /^(image|video)$/i]] },
    kinds: { digital: ["type", /digital/i], physical: ["type", /physical/i] },
  },
  {
    name: "bigcommerce_legacy",
    shop: "bigcommerce",
    signatures: [
      ["Item Type", "Product Code/SKU"],
      ["Product ID", "Product Type", "Code", "Calculated Price"],
    ],
    columns: {
      rowKind: ["Item Type"],
      id: ["Product ID"],
      sku: ["Product Code/SKU", "Code"],
      type: ["Product Type"],
      category: ["Category"],
    },
    handle: ["id", "sku", "name"],
    handlePrefix: "bigcommerce",
    // [RB]Size=Small,[CS]Color=Blue:#0000FF
    variants: {
      findParent: "above",
      parentRow: ["rowKind", /^(product)?$/i],
      nameCell: "options",
      optionValues: /=(.*?)(?::#[\w|#]+|:\S+\.(?:png|jpe?g|gif))?(?=,\[\w+\]|$)/gis,
    },
    notProducts: { RULE_ROW: [["rowKind", /^rule$/i]] },
    kinds: { digital: ["type", /^d(igital)?$/i], physical: ["type", /^p(hysical)?$/i] },
  },
  {
    name: "ebay",
    shop: "ebay",
    signatures: [
      ["Item number", "Custom label (SKU)"],
      ["Item number", "Custom label"],
      ["Item ID", "Custom label"],
    ],
    columns: {
      id: ["Item number", "Item ID"],
      sku: ["Custom label (SKU)", "Custom label"],
      category: ["eBay category 1 name", "Category Leaf Name", "Category name"],
      option1: ["Variation details"],
    },
    handle: ["id"],
    handlePrefix: "ebay",
    // A listing has Size=S;M|Color=Red;Blue, or nothing, and each of its variations Size=S|Color=Red.
    variants: { findParent: "handle", parentRow: ["option1", /^$|;/], optionValues: /=([^|]*)/g },
  },
  {
    name: "amazon",
    shop: "amazon",
    signatures: [
      ["item-name", "seller-sku", "listing-id"],
      ["item-name", "seller-sku", "asin1"],
    ],
    // Its product-id is an ASIN or a barcode.
    columns: { sku: ["seller-sku"], id: ["asin1", "listing-id"] },
    handle: ["id"],
    handlePrefix: "amazon",
  },
  {
    name: "etsy",
    shop: "etsy",
    signatures: [
      ["TITLE", "CURRENCY_CODE", "IMAGE1"],
      ["TITLE", "VARIATION 1 VALUES"],
    ],
    handle: ["name"],
    listsSkus: true,
  },
  {
    name: "shipstation",
    shop: "shipstation",
    signatures: [
      ["SKU", "CustomsTariffNo", "CustomsCountry"],
      ["SKU", "FillSKU"],
    ],
    columns: { countryOfOrigin: ["CustomsCountry", "Country of Origin"], parent: ["ParentSKU"], group: ["Group"] },
    handle: ["name"],
    variants: { findParent: "column", nameCell: "fullName" },
  },
  {
    name: "woocommerce",
    shop: "woocommerce",
    signatures: [
      ["ID", "Type", "Parent"],
      ["Type", "Parent", "Regular price"],
    ],
    columns: options((n) => [`Attribute ${n} value(s)`]),
    handle: ["id", "name"],
    handlePrefix: "woocommerce",
    variants: { findParent: "column", parentRow: ["type", /variable|gift.?card/i], nameCell: "fullName" },
    // A record that comes with its download is downloadable and not virtual.
    kinds: {
      digital: ["type", /virtual|gift.?card/i],
      digitalUnlessWeighed: ["type", /downloadable/i],
      physical: ["type", /simple|variable|variation/i],
    },
  },
  {
    ...SHOPIFY,
    name: "shopify_inventory",
    signatures: [
      ["Handle", "Title", "SKU", "COO"],
      ["Handle", "Title", "SKU", "Location"],
    ],
    keepsNames: true,
  },
  {
    ...SHOPIFY,
    name: "shopify",
    signatures: ["Handle", "URL handle"].flatMap((handle) =>
      ["Title", "Name", "Product Title", "Product Name"].map((title) => [handle, title]),
    ),
    columns: { secondCategory: ["Type"], giftCard: ["Gift Card"], variantPrice: ["Variant Price", "Price"] },
    notProducts: {
      IMAGE_ROW: [
        ["name", EMPTY],
        ["option1", EMPTY],
        ["sku", EMPTY],
        ["variantPrice", EMPTY],
      ],
    },
    kinds: { digital: ["giftCard", YES] },
  },
];
