import { GraphQLError } from "graphql";
import { gid, paidCents } from "./shop.ts";

const LARGEST_PAGE = 250;
const LONGEST_WALK = 25_000;
// The shop keeps its books in CAD, at a rate of its own.
const SHOP_RATE = 1.41;

const failure = (code, message) => new GraphQLError(message, { extensions: { code } });
const idOf = (text) => Number(text.split("/").at(-1));

const CUSTOMER_DENIED = "This app is not approved to access the Customer object.";

/** A cursor holds its record's sort key, so a record that changes during a walk moves to the end and shifts no other. */
function connection(records, { first, after }, keyOf, present) {
  if (!(first >= 1 && first <= LARGEST_PAGE)) throw failure("BAD_REQUEST", "first must be from 1 to 250");
  const { key = "", walked = 0 } = after ? JSON.parse(atob(after)) : {};
  if (walked >= LONGEST_WALK) throw failure("BAD_REQUEST", "Platform limit for pagination (25000) exceeded");
  const rest = records.map((record, at) => [keyOf(record, at), record]).filter(([own]) => own > key);
  const page = rest.sort(([a], [b]) => (a < b ? -1 : 1)).slice(0, first);
  const endCursor =
    page.length > 0 ? btoa(JSON.stringify({ key: page.at(-1)[0], walked: walked + page.length })) : null;
  return {
    pageInfo: { hasNextPage: rest.length > first, endCursor },
    nodes: page.map(([, record]) => present(record)),
  };
}

const inPlace = (_record, at) => String(at).padStart(6, "0");

/** Understands only what Shopify documents, and refuses the rest, which Shopify would silently ignore. */
function search(records, query, fieldsOf) {
  const tests = (query?.split(" AND ") ?? []).map((term) => {
    const [, time, id] = /^(?:updated_at:>'(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ)'|id:>(\d+))$/.exec(term) ?? [];
    if (!time && !id) throw failure("BAD_REQUEST", `Unknown search: ${term}`);
    return (fields) => (time ? fields.updatedAt > time : fields.id > Number(id));
  });
  return [...records].filter((record) => tests.every((test) => test(fieldsOf(record))));
}

/** The root of a shop's graph. `extraErrors` takes errors that belong to no field. */
export function rootOf(shop, extraErrors) {
  const needing = (scope, resolve) => (args) => {
    if (shop.scopes.includes(scope) || shop.scopes.includes(scope.replace("read_", "write_"))) return resolve(args);
    throw failure("ACCESS_DENIED", `Access denied. Required access: \`${scope}\` access scope.`);
  };
  let skuCounts;

  const itemNode = (variant) => ({
    __typename: "InventoryItem",
    id: gid("InventoryItem", variant.itemId),
    requiresShipping: variant.requiresShipping,
    duplicateSkuCount() {
      skuCounts ??= Map.groupBy(shop.variants.values(), ({ sku }) => sku);
      return variant.sku ? skuCounts.get(variant.sku).length - 1 : 0;
    },
    harmonizedSystemCode: variant.code,
    countryCodeOfOrigin: variant.origin,
    measurement: { weight: variant.weight },
    countryHarmonizedSystemCodes: (args) =>
      connection(Object.entries(variant.codes), args, inPlace, ([countryCode, harmonizedSystemCode]) => ({
        countryCode,
        harmonizedSystemCode,
      })),
    variants: (args) => connection([variant], args, inPlace, variantNode),
  });

  const variantNode = (variant) => ({
    __typename: "ProductVariant",
    id: gid("ProductVariant", variant.id),
    sku: variant.sku,
    selectedOptions: variant.options.map((value) => ({ value })),
    product() {
      if (variant.broken) throw failure("INTERNAL_SERVER_ERROR", "Internal error");
      const { title, handle, type = "", isGiftCard = false, description } = variant;
      return {
        title,
        handle,
        productType: type,
        isGiftCard,
        description: ({ truncateAt }) => description.slice(0, truncateAt),
      };
    },
    inventoryItem: () => itemNode(variant),
  });

  function lineNode(order, line) {
    const money = (cents) => ({
      presentmentMoney: { amount: String(cents / 100), currencyCode: order.currency },
      shopMoney: {
        amount: ((cents * (order.currency === "CAD" ? 1 : SHOP_RATE)) / 100).toFixed(2),
        currencyCode: "CAD",
      },
    });
    const variant = shop.variants.get(line.variantId);
    return {
      ...line,
      currentQuantity: line.quantity - line.removed,
      isGiftCard: variant?.isGiftCard ?? false,
      variant: variant && variantNode(variant),
      originalUnitPriceSet: money(line.cents),
      priceAfterAllDiscountsBeforeTaxesSet: money(paidCents(line) - (line.taxInside ?? 0)),
    };
  }

  function addressOf({ address }) {
    const denied = () => {
      throw failure("ACCESS_DENIED", CUSTOMER_DENIED);
    };
    if (!address || !shop.withholds) return address;
    if (shop.withholds === "whole") return denied();
    if (shop.withholds === "fields")
      return { ...address, name: denied, address1: denied, address2: denied, zip: denied };
    extraErrors[0] = failure("ACCESS_DENIED", CUSTOMER_DENIED);
    return null;
  }

  const orderNode = (order) => ({
    __typename: "Order",
    test: false,
    taxesIncluded: false,
    dutiesIncluded: false,
    ...order,
    id: gid("Order", order.id),
    displayFinancialStatus: order.financial,
    displayFulfillmentStatus: order.fulfillment,
    shippingAddress: () => addressOf(order),
    fulfillments: [order, ...(order.alsoFulfilled ?? [])]
      .filter(({ fulfilledAt }) => fulfilledAt)
      .map(({ fulfilledAt, tracking, requiresShipping = true }) => ({
        status: "SUCCESS",
        createdAt: fulfilledAt,
        requiresShipping,
        trackingInfo: [{ number: tracking }],
      })),
    lineItems(args) {
      if (order.broken) throw failure("INTERNAL_SERVER_ERROR", "Internal error");
      return connection(order.lines, args, inPlace, (line) => lineNode(order, line));
    },
  });

  const isVisible = (order) => order && Date.now() - Date.parse(order.createdAt) < 60 * 86_400_000;
  const findOrder = (id) => (isVisible(shop.orders.get(idOf(id))) ? orderNode(shop.orders.get(idOf(id))) : null);
  const ownerOf = (id) => shop.variants.get(idOf(id) - 1_000_000_000);
  // The search is behind: it lacks an `unindexed` order, and still has one with `indexedAt` under that time.
  const indexed = ({ id, updatedAt, indexedAt }) => ({ id, updatedAt: indexedAt ?? updatedAt });
  const findOrders = (query) =>
    search(shop.orders.values(), query, indexed).filter((order) => isVisible(order) && !order.unindexed);
  const byType = {
    Order: findOrder,
    ProductVariant: (id) => shop.variants.has(idOf(id)) && variantNode(shop.variants.get(idOf(id))),
    InventoryItem: (id) => ownerOf(id) && itemNode(ownerOf(id)),
  };

  function updateItem({ id, input }) {
    const variant = ownerOf(id);
    const code = input.harmonizedSystemCode ?? variant.code;
    const given = (input.countryHarmonizedSystemCodes ?? []).map((each) => [
      each.countryCode,
      each.harmonizedSystemCode,
    ]);
    const codes = { ...variant.codes, ...Object.fromEntries(given) };
    if (Object.values(codes).some((each) => !each.startsWith(code))) {
      return { userErrors: [{ message: "A country's code must start with the general code" }] };
    }
    shop.changeItem(variant, { code, codes, origin: input.countryCodeOfOrigin ?? variant.origin });
    return { inventoryItem: itemNode(variant), userErrors: [] };
  }

  return {
    shop: { id: gid("Shop", shop.id), name: `The ${shop.handle} shop` },
    currentAppInstallation: { accessScopes: shop.scopes.map((handle) => ({ handle })) },
    nodes({ ids }) {
      if (ids.length > LARGEST_PAGE) throw failure("BAD_REQUEST", "An input array is limited to 250");
      return ids.map((id) => byType[id.split("/").at(-2)](id) || null);
    },
    order: needing("read_orders", ({ id }) => findOrder(id)),
    orders: needing("read_orders", (args) => {
      const keyOf = (order) =>
        args.sortKey === "UPDATED_AT"
          ? `${indexed(order).updatedAt} ${order.id}`
          : String(args.reverse ? 9e12 - order.id : order.id);
      return connection(findOrders(args.query), args, keyOf, orderNode);
    }),
    ordersCount: needing("read_orders", ({ query }) => ({ count: findOrders(query).length })),
    productVariants: needing("read_products", (args) =>
      connection(
        search(shop.variants.values(), args.query, (variant) => variant),
        args,
        ({ id }) => String(id),
        variantNode,
      ),
    ),
    productVariantsCount: needing("read_products", () => ({ count: shop.variants.size })),
    inventoryItem: needing("read_inventory", ({ id }) => byType.InventoryItem(id)),
    inventoryItems: needing("read_inventory", (args) => {
      const found = search(shop.variants.values(), args.query, ({ itemId, itemUpdatedAt }) => ({
        id: itemId,
        updatedAt: itemUpdatedAt,
      }));
      return connection(found, args, ({ itemId }) => String(itemId), itemNode);
    }),
    inventoryItemUpdate: needing("write_inventory", updateItem),
    webhookSubscriptions: (args) =>
      connection(
        shop.subscriptions.filter(({ uri }) => !args.uri || uri === args.uri),
        args,
        inPlace,
        (each) => each,
      ),
    webhookSubscriptionCreate({ topic, webhookSubscription: { uri } }) {
      const isTaken = shop.subscriptions.some((each) => each.topic === topic && each.uri === uri);
      const message = isTaken ? "Address for this topic has already been taken" : shop.refusesWebhooks;
      if (!message) shop.subscriptions.push({ id: gid("WebhookSubscription", crypto.randomUUID()), topic, uri });
      return { userErrors: message ? [{ message }] : [] };
    },
    webhookSubscriptionDelete({ id }) {
      shop.subscriptions = shop.subscriptions.filter((each) => each.id !== id);
      return { userErrors: [] };
    },
  };
}
