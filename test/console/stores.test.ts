import { describe, expect, test } from "vitest";
import { DEMO_BROKER, DEMO_WAREHOUSE } from "../../cli/local/demo-data.ts";
import { chromiumPath, useBrowser } from "../support/browser.ts";
import { useResend } from "../support/resend.ts";
import { useShopify } from "../support/shopify/stand-in.ts";
import { eventually, useStack } from "../support/stack.ts";

describe.skipIf(!chromiumPath)("a Shopify store in the console (needs Chromium)", () => {
  const shopify = useShopify();
  const resend = useResend();
  const stack = useStack({ vars: () => ({ ...shopify.vars(), ...resend.vars() }) });
  const visit = useBrowser(stack);

  test("it is connected, its orders reach the broker's mail, and it is mended and disconnected", async () => {
    const shop = shopify.newShop("maple");
    const tee = shop.addVariant("TEE", { title: "Ferry Tee" });
    const cap = shop.addVariant("CAP", {
      title: "Pier Cap",
      description: "Woven cotton baseball cap",
      code: "650500",
      codes: { US: "6505002060" },
    });
    shop.addOrder([{ variant: tee, quantity: 2, cents: 4800, discount: 1920, removed: 1 }]);
    shop.addOrder([{ variant: cap, quantity: 4, cents: 2500 }], { currency: "CAD" });
    shop.addOrder([{ variant: tee }], { financial: "PENDING" });
    shop.addOrder([{ variant: cap, cents: 2000 }], { dutiesIncluded: true, name: "<b>#1004" });
    shop.addOrder([{ variant: tee, quantity: 2 }], { fulfillment: "PARTIALLY_FULFILLED" });
    const api = await stack.newAccount({ name: "Maple & Moss", mode: "live" });
    await Promise.all([api.ok("post", "/api/warehouses", DEMO_WAREHOUSE), api.ok("post", "/api/brokers", DEMO_BROKER)]);
    const user = await visit(`/#key=${api.key}`);

    await user.open("Stores");
    await user.click("Connect Shopify");
    await user.dialog.getByText("Where do I get").click();
    await user.submit({ "Store address": shop.domain, "Client ID": shop.app.clientId, "Client secret": "wrong" });
    await user.sees("Shopify does not accept this client ID and secret");
    await user.check("store-connect");
    expect(user.errors.splice(0)).toEqual([expect.stringContaining("400")]);
    await user.submit({ "Client secret": shop.app.clientSecret });
    await user.sees(/^Connected$/);
    await user.sees("no exchange rate for it is known");
    await user.sees("<b>#1004");
    await user.check("store-problems");

    await user.open("Orders");
    await user.sees("has 1 record that could not be brought in");
    await user.check("store-alert");
    await user.page.getByRole("link", { name: "See the store" }).click();
    await user.act("Set the CAD rate", { "USD for one CAD": "0.73" });
    await user.page.getByRole("region", { name: "Not brought in" }).waitFor({ state: "hidden" });
    await user.open("Orders");
    await user.click("Pick all waiting");
    await user.sees("4 orders picked");
    await user.act("Plan export");
    await user.sees("Order #1005 of maple is fulfilled in parts");
    await user.check("store-partly-fulfilled");
    await user.act("Leave out");
    await user.page.getByText("fulfilled in parts").waitFor({ state: "hidden" });
    await user.click("Execute");
    await user.click("Send to broker");
    await user.sees(`Broker mailed at ${DEMO_BROKER.email}`);
    const mails = resend.sentTo(DEMO_BROKER.email);
    expect(mails.map(({ text }) => text)).toEqual([expect.stringContaining("131.40")]);

    await api.ok("post", "/api/products/sync", { items: [{ sku: "CAP", countryOfOrigin: "BD" }] });
    await user.open("Stores");
    await user.check("stores");
    await user.page.getByRole("link", { name: "The maple shop" }).click();
    await user.act("Write codes to Shopify");
    await user.sees("The store had the origin VN.");
    await user.check("store-codes-written");
    expect(cap.origin).toBe("BD");

    shop.app.clientSecret = "shpss_rotated";
    await user.page.getByRole("link", { name: "See the stores" }).click();
    await user.page.getByRole("link", { name: "The maple shop" }).click();
    await user.click("Sync now");
    await user.sees("No access");
    await user.check("store-no-access");
    await user.act("Replace credentials", { "Client ID": shop.app.clientId, "Client secret": shop.app.clientSecret });
    await user.sees(/^Connected$/);
    await user.act("Disconnect");
    await user.sees("No store is connected");
    await eventually(() => expect(shop.subscriptions).toEqual([]));
    expect(user.errors).toEqual([]);
  }, 300_000);
});
