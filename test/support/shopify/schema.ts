import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { buildClientSchema, buildSchema } from "graphql";
import { sharedPath } from "../shared.ts";

/** Shopify's own schema, which is not ours to ship. */
export const realSchemaPath = sharedPath("data/shopify/admin_2026-10.json.gz");

const list = (name) => `type ${name}Connection { pageInfo: PageInfo! nodes: [${name}!]! }`;

// Only what Clearlane asks for, so that the tests also run where the real schema is not at hand.
const OUTLINE = `
  scalar DateTime scalar Decimal scalar CountryCode scalar WebhookSubscriptionTopic
  enum SortKey { ID UPDATED_AT }
  interface Node { id: ID! }
  type PageInfo { hasNextPage: Boolean! endCursor: String }
  type Count { count: Int! }
  type Shop { id: ID! name: String! }
  type AccessScope { handle: String! }
  type AppInstallation { accessScopes: [AccessScope!]! }

  type Product { title: String! handle: String! productType: String! isGiftCard: Boolean! description(truncateAt: Int): String! }
  type SelectedOption { value: String! }
  type Weight { value: Float! unit: String! }
  type Measurement { weight: Weight }
  type Code { countryCode: CountryCode! harmonizedSystemCode: String! }
  type InventoryItem implements Node {
    id: ID! requiresShipping: Boolean! duplicateSkuCount: Int! harmonizedSystemCode: String countryCodeOfOrigin: CountryCode
    measurement: Measurement! countryHarmonizedSystemCodes(first: Int): CodeConnection! variants(first: Int): ProductVariantConnection
  }
  type ProductVariant implements Node { id: ID! sku: String selectedOptions: [SelectedOption!]! product: Product! inventoryItem: InventoryItem! }

  type Money { amount: Decimal! currencyCode: String! }
  type MoneyBag { presentmentMoney: Money! }
  type Address { name: String company: String address1: String address2: String city: String provinceCode: String zip: String countryCodeV2: CountryCode }
  type Tracking { number: String }
  type Fulfillment { status: String! createdAt: DateTime! requiresShipping: Boolean! trackingInfo(first: Int): [Tracking!]! }
  type LineItem {
    sku: String name: String! currentQuantity: Int! requiresShipping: Boolean! isGiftCard: Boolean! variant: ProductVariant
    originalUnitPriceSet: MoneyBag! priceAfterAllDiscountsBeforeTaxesSet: MoneyBag!
  }
  type Order implements Node {
    id: ID! name: String! createdAt: DateTime! updatedAt: DateTime! cancelledAt: DateTime test: Boolean!
    taxesIncluded: Boolean! dutiesIncluded: Boolean! displayFinancialStatus: String displayFulfillmentStatus: String!
    shippingAddress: Address fulfillments(first: Int): [Fulfillment!]! lineItems(first: Int, after: String): LineItemConnection!
  }
  type WebhookSubscription { id: ID! topic: WebhookSubscriptionTopic! uri: String! }
  ${["Code", "InventoryItem", "ProductVariant", "LineItem", "Order", "WebhookSubscription"].map(list).join(" ")}

  type Query {
    shop: Shop! currentAppInstallation: AppInstallation!
    nodes(ids: [ID!]!): [Node]! order(id: ID!): Order inventoryItem(id: ID!): InventoryItem
    orders(first: Int, after: String, query: String, sortKey: SortKey, reverse: Boolean): OrderConnection!
    productVariants(first: Int, after: String, query: String, sortKey: SortKey): ProductVariantConnection!
    inventoryItems(first: Int, after: String, query: String): InventoryItemConnection!
    ordersCount(query: String, limit: Int): Count productVariantsCount(limit: Int): Count
    webhookSubscriptions(first: Int, uri: String): WebhookSubscriptionConnection!
  }

  input CodeInput { countryCode: CountryCode harmonizedSystemCode: String! }
  input InventoryItemInput { harmonizedSystemCode: String countryCodeOfOrigin: CountryCode countryHarmonizedSystemCodes: [CodeInput!] }
  input WebhookSubscriptionInput { uri: String }
  type UserError { message: String! }
  type Payload { inventoryItem: InventoryItem userErrors: [UserError!]! }
  type Mutation {
    inventoryItemUpdate(id: ID!, input: InventoryItemInput!): Payload
    webhookSubscriptionCreate(topic: WebhookSubscriptionTopic!, webhookSubscription: WebhookSubscriptionInput!): Payload
    webhookSubscriptionDelete(id: ID!): Payload
  }`;

let schema;

/** The real schema if SHARED_DIR has it, and otherwise the outline. */
export function adminSchema() {
  schema ??= realSchemaPath
    ? buildClientSchema(JSON.parse(gunzipSync(readFileSync(realSchemaPath))).data)
    : buildSchema(OUTLINE);
  return schema;
}
