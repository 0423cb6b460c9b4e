// Every operation that is sent to Shopify. The tests validate each against the schema of this version.
export const API_VERSION = "2026-10";

const PAGE_INFO = "pageInfo { hasNextPage endCursor }";

const VARIANT = `fragment Variant on ProductVariant {
  id sku selectedOptions { value }
  product { title handle productType isGiftCard description(truncateAt: 2000) }
  inventoryItem {
    id requiresShipping duplicateSkuCount harmonizedSystemCode countryCodeOfOrigin
    measurement { weight { value unit } }
    countryHarmonizedSystemCodes(first: 10) { pageInfo { hasNextPage } nodes { countryCode harmonizedSystemCode } }
  }
}`;

const LINE = `fragment Line on LineItem {
  sku name currentQuantity requiresShipping isGiftCard variant { id }
  originalUnitPriceSet { presentmentMoney { amount currencyCode } }
  priceAfterAllDiscountsBeforeTaxesSet { presentmentMoney { amount currencyCode } }
}`;

// A query is charged for all the lines that it could bring, so it asks for as many as most orders have.
const ORDER = `fragment Order on Order {
  id name createdAt updatedAt cancelledAt test taxesIncluded dutiesIncluded
  displayFinancialStatus displayFulfillmentStatus
  shippingAddress { name company address1 address2 city provinceCode zip countryCodeV2 }
  fulfillments(first: 10) { status createdAt requiresShipping trackingInfo(first: 1) { number } }
  lineItems(first: 5) { ${PAGE_INFO} nodes { ...Line } }
} ${LINE}`;

const listOf = (name: string, field: string, sort: string, selection: string): string =>
  `query ${name}($first: Int!, $after: String, $q: String) {
    ${field}(first: $first, after: $after, query: $q${sort}) { ${PAGE_INFO} nodes { ${selection} } }
  }`;

const nodesOf = (name: string, selection: string): string =>
  `query ${name}($ids: [ID!]!) { nodes(ids: $ids) { ${selection} } }`;

export const QUERIES = {
  access: "query Access { shop { id name } currentAppInstallation { accessScopes { handle } } }",
  addresses: "query Addresses { orders(first: 10, reverse: true) { nodes { shippingAddress { name address1 zip } } } }",
  counts:
    "query Counts($q: String) { productVariantsCount(limit: null) { count } ordersCount(query: $q, limit: null) { count } }",

  variants: `${listOf("Variants", "productVariants", ", sortKey: ID", "...Variant")} ${VARIANT}`,
  variantIds: listOf("VariantIds", "productVariants", ", sortKey: ID", "id"),
  itemIds: listOf("ItemIds", "inventoryItems", "", "id"),
  variantsById: `${nodesOf("VariantsById", "...Variant")} ${VARIANT}`,
  itemsById: nodesOf("ItemsById", "... on InventoryItem { variants(first: 5) { nodes { id } } }"),
  itemCodes: `query ItemCodes($id: ID!) {
    inventoryItem(id: $id) { countryHarmonizedSystemCodes(first: 250) { nodes { countryCode harmonizedSystemCode } } }
  }`,
  writeCodes: `mutation WriteCodes($id: ID!, $input: InventoryItemInput!) {
    inventoryItemUpdate(id: $id, input: $input) { inventoryItem { id } userErrors { message } }
  }`,

  orders: `${listOf("Orders", "orders", ", sortKey: UPDATED_AT", "...Order")} ${ORDER}`,
  orderIds: listOf("OrderIds", "orders", ", sortKey: UPDATED_AT", "id updatedAt"),
  ordersById: `${nodesOf("OrdersById", "...Order")} ${ORDER}`,
  glances: nodesOf("Glances", "... on Order { id updatedAt displayFulfillmentStatus }"),
  lines: `query Lines($id: ID!, $first: Int!, $after: String) {
    order(id: $id) { updatedAt lineItems(first: $first, after: $after) { ${PAGE_INFO} nodes { ...Line } } }
  } ${LINE}`,

  subscriptions:
    "query Subscriptions($uri: String) { webhookSubscriptions(first: 50, uri: $uri) { nodes { id topic uri } } }",
  subscribe: `mutation Subscribe($topic: WebhookSubscriptionTopic!, $uri: String) {
    webhookSubscriptionCreate(topic: $topic, webhookSubscription: { uri: $uri }) { userErrors { message } }
  }`,
  unsubscribe: "mutation Unsubscribe($id: ID!) { webhookSubscriptionDelete(id: $id) { userErrors { message } } }",
};

export type QueryName = keyof typeof QUERIES;
