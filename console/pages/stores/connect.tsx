import type { VNode } from "preact";
import { useAccount } from "../../app/account.ts";
import { goTo } from "../../app/address.ts";
import { api, type Store } from "../../app/api.ts";
import { Ask } from "../../ui/action.tsx";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/values.ts";

function credentialsIn(values: Values): Partial<Record<"clientId" | "clientSecret" | "accessToken", string>> {
  const [clientId, clientSecret, accessToken] = ["clientId", "clientSecret", "accessToken"].map(
    (name) => values.optional(name) ?? undefined,
  );
  return { clientId, clientSecret, accessToken };
}

function CredentialFields(): VNode {
  return (
    <>
      <Field name="clientId" label="Client ID" />
      <Field
        name="clientSecret"
        label="Client secret"
        type="password"
        hint="It is kept encrypted, and never shown again."
      />
      <details class="wide">
        <summary>I have an access token from before 2026</summary>
        <Field
          name="accessToken"
          label="Access token"
          type="password"
          hint="Leave the client ID blank. Put the app's API secret key in Client secret, and changes arrive at once."
          wide
        />
      </details>
    </>
  );
}

function HowToMakeTheApp(): VNode {
  return (
    <details class="wide">
      <summary>Where do I get the client ID and secret?</summary>
      <ol>
        <li>Sign in to Shopify's Dev Dashboard, at dev.shopify.com, as the store's owner.</li>
        <li>
          Create an app, and give its version the scopes read_orders, read_products and read_inventory. To write codes
          back, add write_inventory.
        </li>
        <li>Release the version, and install the app on your store.</li>
        <li>Copy the client ID and secret from the app's Settings.</li>
      </ol>
    </details>
  );
}

export function OrdersSince({ value }: { value?: string | null }): VNode {
  const hint = "Blank takes all that Shopify shows, usually 60 days.";
  return <Field name="ordersSince" label="Orders placed since" type="date" value={value} hint={hint} />;
}

async function connect(values: Values): Promise<void> {
  const fields = { shop: values.text("shop"), ordersSince: values.optional("ordersSince") };
  const { id } = await api.connectStore({ platform: "shopify", ...fields, ...credentialsIn(values) });
  goTo("stores", id);
}

export function ConnectStore(): VNode {
  const isSandbox = useAccount().mode === "sandbox";
  return (
    <Ask label="Connect Shopify" submit="Connect" primary run={connect}>
      {isSandbox ? (
        <p class="notice">A sandbox gets a simulated store. Any myshopify.com address, client ID and secret will do.</p>
      ) : (
        <HowToMakeTheApp />
      )}
      <Field name="shop" label="Store address" hint="Such as maple.myshopify.com" required />
      <OrdersSince />
      <CredentialFields />
    </Ask>
  );
}

export function ReplaceCredentials({ store: { id, status } }: { store: Store }): VNode {
  async function replace(values: Values): Promise<void> {
    const credentials = credentialsIn(values);
    if (!Object.values(credentials).some(Boolean))
      throw new Error("Enter the client ID and secret, or an access token.");
    await api.updateStore({ id, ...credentials });
  }
  return (
    <Ask
      label="Replace credentials"
      submit="Save"
      primary={status === "unauthorized"}
      run={replace}
      done="Shopify accepts them."
    >
      <HowToMakeTheApp />
      <CredentialFields />
    </Ask>
  );
}
