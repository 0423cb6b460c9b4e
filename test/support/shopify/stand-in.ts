import { randomUUID } from "node:crypto";
import { execute, parse, validate } from "graphql";
import { useStandIn } from "../stand-in.ts";
import { actualCost, requestedCost } from "./cost.ts";
import { rootOf } from "./resolvers.ts";
import { adminSchema } from "./schema.ts";
import { Shop } from "./shop.ts";

const VERSION = "2026-10";

const documents = new Map();

function documentOf(query) {
  if (!documents.has(query)) {
    const document = parse(query);
    documents.set(query, { document, errors: validate(adminSchema(), document) });
  }
  return documents.get(query);
}

const refusal = (code, message, cost) => ({
  body: { errors: [{ message, extensions: { code } }], extensions: { cost } },
});

function run(shop, { query, variables }) {
  const { document, errors } = documentOf(query);
  if (errors.length > 0) return { body: { errors } };
  const requestedQueryCost = requestedCost(document, variables);
  if (requestedQueryCost > shop.maxCost) return refusal("MAX_COST_EXCEEDED", `Query cost is ${requestedQueryCost}`);
  const throttleStatus = shop.bucket.status();
  if (requestedQueryCost > throttleStatus.currentlyAvailable) {
    shop.throttled++;
    return refusal("THROTTLED", "Throttled", { requestedQueryCost, actualQueryCost: null, throttleStatus });
  }
  const extraErrors = [];
  const rootValue = rootOf(shop, extraErrors);
  const result = execute({ schema: adminSchema(), document, rootValue, variableValues: variables });
  const actualQueryCost = Math.min(requestedQueryCost, actualCost(result.data));
  shop.bucket.available -= actualQueryCost;
  const all = [...(result.errors ?? []), ...extraErrors];
  const cost = { requestedQueryCost, actualQueryCost, throttleStatus: shop.bucket.status() };
  return {
    headers: { "x-shopify-api-version": shop.version ?? VERSION },
    body: { data: result.data, errors: all.length > 0 ? all : undefined, extensions: { cost } },
  };
}

/** Shopify's Admin API for any number of shops, which it tells apart by their credentials. */
class Shopify {
  shops = [];
  requests = 0;

  newShop(handle = `shop-${this.shops.length + 1}`) {
    const shop = new Shop(handle);
    this.shops.push(shop);
    return shop;
  }

  handle = ({ method, url, headers, text }) => {
    this.requests++;
    if (method !== "POST" || headers["content-type"] !== "application/json") return { status: 406 };
    if (url === "/admin/oauth/access_token") return this.#grant(JSON.parse(text));
    if (url !== `/admin/api/${VERSION}/graphql.json`) return { status: 404, body: { errors: "Not Found" } };
    const shop = this.shops.find(({ tokens }) => tokens.has(headers["x-shopify-access-token"]));
    if (!shop)
      return {
        status: 401,
        body: { errors: "[API] Invalid API key or access token (unrecognized login or wrong password)" },
      };
    const request = JSON.parse(text);
    const [, operation] = /^(?:query|mutation) (\w+)/.exec(request.query);
    shop.operations.push(operation);
    const answer = () => run(shop, request);
    return shop.fault?.(operation, answer) ?? answer();
  };

  #grant({ client_id, client_secret, grant_type }) {
    const shop = this.shops.find(({ app }) => app.clientId === client_id && app.clientSecret === client_secret);
    if (!shop || grant_type !== "client_credentials") return { status: 400, body: { error: "invalid_client" } };
    const code = shop.uninstalled ? "app_not_installed" : shop.grantRefusal;
    if (code)
      return {
        status: 400,
        headers: { "content-type": "text/html" },
        body: `<title>400 - Oauth error ${code}</title>`,
      };
    const token = `shpat_${randomUUID()}`;
    shop.tokens.add(token);
    shop.operations.push("token");
    return { body: { access_token: token, scope: shop.scopes.join(), expires_in: shop.tokenSeconds ?? 86_399 } };
  }

  vars() {
    return { SHOPIFY_BASE_URL: this.url };
  }
}

export function useShopify() {
  const shopify = new Shopify();
  return useStandIn(shopify.handle, shopify);
}
