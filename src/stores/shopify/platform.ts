import { z } from "zod";
import { AppError, invalidField } from "../../values/errors.ts";
import {
  type Inspection,
  type Notice,
  type Platform,
  type StoreClient,
  type StoreLink,
  unauthorized,
} from "../platform.ts";
import { Api, isAddressDenial } from "./api.ts";
import { ADDRESS_WITHHELD } from "./map-order.ts";
import { orderReading } from "./orders.ts";
import { API_VERSION } from "./queries.ts";
import { changedSince, Reader } from "./reader.ts";
import { id, words } from "./values.ts";
import { variantReading } from "./variants.ts";
import { readWebhook, subscribing } from "./webhooks.ts";
import { writeCodes } from "./write-codes.ts";

const READ_SCOPES = ["read_orders", "read_products", "read_inventory"];
const WRITE_SCOPES = ["write_inventory"];

const access = z.object({
  shop: z.object({ id, name: words }),
  currentAppInstallation: z.object({ accessScopes: z.array(z.object({ handle: z.string() })) }),
});

const counted = z.object({ count: z.number() }).catch({ count: 0 });

const HANDLE = "([a-z0-9][a-z0-9-]{0,62})";
const SHOP_ADDRESS = new RegExp(
  `^(?:https?://)?(?:${HANDLE}\\.myshopify\\.com|admin\\.shopify\\.com/store/${HANDLE})(?:/[\\w/-]*)?$`,
);

/** The host is built anew from the handle, so nothing else of what was typed can steer a request. */
function readShop(text: string): string {
  const [, ofHost, ofAdmin] = SHOP_ADDRESS.exec(text.toLowerCase()) ?? [];
  const handle = ofHost ?? ofAdmin;
  if (handle) return `${handle}.myshopify.com`;
  throw invalidField(
    "shop",
    "Give the store's myshopify.com address, such as maple.myshopify.com. Shopify shows it under Settings, Domains.",
  );
}

async function inspect(api: Api, { shop: address }: StoreLink): Promise<Inspection> {
  api.forgetToken();
  const { shop, currentAppInstallation } = await api.read("access", access);
  // A scope to write includes the one to read.
  const held = currentAppInstallation.accessScopes.flatMap(({ handle }) => [
    handle,
    handle.replace(/^write_/, "read_"),
  ]);
  const lacking = (scopes: string[]): string[] => scopes.filter((scope) => !held.includes(scope));
  const missingScopes = lacking(READ_SCOPES);
  if (missingScopes.length > 0) {
    const message = `The app lacks ${missingScopes.join(", ")}. Add that to its scopes in Shopify, release the new version, and approve it in the store.`;
    throw unauthorized(message, { missingScopes });
  }
  const notices: Notice[] = [];
  if ((await api.call("addresses")).errors.some(isAddressDenial)) {
    notices.push({ code: ADDRESS_WITHHELD.reason, message: ADDRESS_WITHHELD.message });
  }
  if (api.version !== API_VERSION) {
    const message = `Shopify no longer answers in version ${API_VERSION} of its API, which this Clearlane was built for. Ask the operator to upgrade.`;
    notices.push({ code: "API_VERSION_RETIRED", message });
  }
  return {
    shopId: shop.id,
    name: shop.name?.slice(0, 200).toWellFormed() ?? address,
    missingWriteScopes: lacking(WRITE_SCOPES),
    notices,
  };
}

async function count(api: Api, since: Date | undefined): Promise<number> {
  try {
    const { data } = await api.call("counts", { q: since && changedSince(since) });
    return counted.parse(data.productVariantsCount).count + counted.parse(data.ordersCount).count;
  } catch (error) {
    // A sync can do without its progress. Anything worse also stops the next call.
    if (error instanceof AppError) return 0;
    throw error;
  }
}

function open(link: StoreLink): StoreClient {
  const api = new Api(link);
  const reader = new Reader(api);
  return {
    ...variantReading(reader),
    ...orderReading(reader),
    ...subscribing(api, link.credentials),
    inspect: () => inspect(api, link),
    count: (since) => count(api, since),
    writeCodes: (codes, dryRun) => writeCodes(reader, codes, dryRun),
  };
}

// Without read_all_orders, Shopify shows 60 days.
export const shopify: Platform = { visibleDays: 59, readShop, open, readWebhook };
